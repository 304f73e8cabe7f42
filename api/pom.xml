<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.ruin</groupId>
    <artifactId>ruin-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>ruin-api</artifactId>
  <packaging>pom</packaging>
  <name>Ruin API</name>

  <modules>
    <module>contract</module>
    <module>numerics</module>
    <module>spi</module>
    <module>fit</module>
    <module>testkit</module>
    <module>protocol</module>
    <module>worker</module>
  </modules>
</project>
