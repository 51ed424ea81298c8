<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.polyhold</groupId>
    <artifactId>polyhold-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>polyhold-it</artifactId>
  <name>Polyhold consumers</name>
  <description>Builds stand-alone projects against the installed jars.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.polyhold</groupId>
      <artifactId>polyhold</artifactId>
    </dependency>
    <dependency>
      <groupId>io.polyhold</groupId>
      <artifactId>polyhold-errorprone</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.polyhold</groupId>
      <artifactId>polyhold-kryo</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.polyhold</groupId>
      <artifactId>polyhold-jackson2</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.polyhold</groupId>
      <artifactId>polyhold-jackson3</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>consumers</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-invoker-plugin</artifactId>
            <version>3.10.1</version>
            <configuration>
              <projectsDirectory>${project.basedir}/consumers</projectsDirectory>
              <cloneProjectsTo>${project.build.directory}/consumers</cloneProjectsTo>
              <localRepositoryPath>${project.build.directory}/repository</localRepositoryPath>
              <settingsFile>${project.basedir}/settings.xml</settingsFile>
              <goals>
                <goal>verify</goal>
              </goals>
              <!-- Installs the optional artifacts too. -->
              <scope>test</scope>
              <filterProperties>
                <errorProneVersion>${error-prone.version}</errorProneVersion>
              </filterProperties>
              <postBuildHookScript>verify</postBuildHookScript>
              <streamLogsOnFailures>true</streamLogsOnFailures>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>install</goal>
                  <goal>run</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
