<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tripline</groupId>
    <artifactId>tripline</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tripline-workbench</artifactId>
  <description>An engineer's tools, off the trip path</description>

  <dependencies>
    <dependency>
      <groupId>org.tripline</groupId>
      <artifactId>tripline-protection</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tripline</groupId>
      <artifactId>tripline-testset</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tripline</groupId>
      <artifactId>tripline-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <!-- The gateway's tests use the merging unit of the scan tests. -->
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <!-- Maven resolves this jar even under maven.test.skip, which the launcher sets. -->
              <skip>false</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
