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
  <artifactId>tripline-scada</artifactId>
  <description>The MMS, IEC 104 and web servers, and the SCL export</description>

  <dependencies>
    <dependency>
      <groupId>org.tripline</groupId>
      <artifactId>tripline-station</artifactId>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-codec-http</artifactId>
    </dependency>
    <dependency>
      <groupId>com.beanit</groupId>
      <artifactId>openiec61850</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openmuc</groupId>
      <artifactId>j60870</artifactId>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>uplot</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tripline</groupId>
      <artifactId>tripline-test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.neoscada.protocols</groupId>
      <artifactId>org.eclipse.neoscada.protocol.iec60870</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The tests of the servers mostly wait. -->
          <forkCount>2</forkCount>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <!-- The gateway's tests use the clients and fuzz targets. -->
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
