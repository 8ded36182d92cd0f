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
  <artifactId>tripline-station</artifactId>
  <description>What has happened: the model, journal, recorder and estimates</description>

  <dependencies>
    <dependency>
      <groupId>org.tripline</groupId>
      <artifactId>tripline-protection</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tripline</groupId>
      <artifactId>tripline-comtrade</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tripline</groupId>
      <artifactId>tripline-grid</artifactId>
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
        <configuration>
          <archive>
            <manifest>
              <!-- station.Version reads these. -->
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
