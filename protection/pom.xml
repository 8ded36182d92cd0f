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
  <artifactId>tripline-protection</artifactId>
  <description>Settings, and the engine from frame to trip</description>

  <dependencies>
    <dependency>
      <groupId>org.tripline</groupId>
      <artifactId>tripline-logic</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tripline</groupId>
      <artifactId>tripline-scl</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tripline</groupId>
      <artifactId>tripline-sv-subscriber</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tripline</groupId>
      <artifactId>tripline-goose</artifactId>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-handler</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tripline</groupId>
      <artifactId>tripline-test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tripline</groupId>
      <artifactId>tripline-testset</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>../examples</directory>
        <targetPath>examples</targetPath>
      </resource>
    </resources>
  </build>
</project>
