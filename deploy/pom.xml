<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.ruin</groupId>
    <artifactId>ruin-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>ruin-deploy</artifactId>
  <packaging>pom</packaging>
  <name>Ruin deployment</name>

  <properties>
    <!-- A program, not a library: no sources or Javadoc jar. -->
    <library.skip>true</library.skip>
  </properties>

  <modules>
    <module>local</module>
    <module>broker</module>
    <module>archive</module>
    <module>system-tests</module>
  </modules>
</project>
