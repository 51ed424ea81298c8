<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>libraries</artifactId>
  <version>1</version>
  <description>Runs the program of the shrunk project with old libraries, and without some.</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.polyhold</groupId>
      <artifactId>polyhold</artifactId>
      <version>@project.version@</version>
    </dependency>
    <!-- The program copies the collections of these two. -->
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
      <version>33.8.0-jre</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.vavr</groupId>
      <artifactId>vavr</artifactId>
      <version>0.10.4</version>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>@project.basedir@/consumers/shrunk/src/main/java</sourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <goals>
              <goal>build-classpath</goal>
              <goal>copy</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/class-path</outputFile>
              <!-- The least versions, and earlier ones. -->
              <artifactItems>
                <artifactItem>
                  <groupId>org.ow2.asm</groupId>
                  <artifactId>asm</artifactId>
                  <version>5.2</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.ow2.asm</groupId>
                  <artifactId>asm</artifactId>
                  <version>6.2.1</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.ow2.asm</groupId>
                  <artifactId>asm</artifactId>
                  <version>7.0</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.eclipse.collections</groupId>
                  <artifactId>eclipse-collections-api</artifactId>
                  <version>10.2.0</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.eclipse.collections</groupId>
                  <artifactId>eclipse-collections</artifactId>
                  <version>10.2.0</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.eclipse.collections</groupId>
                  <artifactId>eclipse-collections-api</artifactId>
                  <version>10.3.0</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.eclipse.collections</groupId>
                  <artifactId>eclipse-collections</artifactId>
                  <version>10.3.0</version>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
