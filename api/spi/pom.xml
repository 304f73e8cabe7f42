<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.ruin</groupId>
    <artifactId>ruin-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>ruin-spi</artifactId>
  <name>Ruin SPI</name>

  <dependencies>
    <dependency>
      <groupId>dev.ruin</groupId>
      <artifactId>ruin-contract</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ruin</groupId>
      <artifactId>ruin-numerics</artifactId>
    </dependency>
  </dependencies>
</project>
