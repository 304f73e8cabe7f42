<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.ruin</groupId>
    <artifactId>ruin-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>ruin-model-multiline</artifactId>
  <name>Ruin multiline model</name>

  <dependencies>
    <dependency>
      <groupId>dev.ruin</groupId>
      <artifactId>ruin-spi</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ruin</groupId>
      <artifactId>ruin-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- Makes the service. Optional, so that the jar alone is a plain library. -->
    <dependency>
      <groupId>dev.ruin</groupId>
      <artifactId>ruin-worker</artifactId>
      <scope>runtime</scope>
      <optional>true</optional>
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
        <includes>
          <include>multiline-*.json</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>build</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
