<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>respan</groupId>
    <artifactId>respan</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>respan-api</artifactId>
  <description>The front door: open a region, add events, and ask</description>

  <dependencies>
    <dependency>
      <groupId>respan</groupId>
      <artifactId>respan-formats</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
