<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>shrunk</artifactId>
  <version>1</version>
  <description>Uses Polyhold from one jar that ProGuard has shrunk, with the rules that Polyhold carries.</description>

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
              <!-- Sets a property to the path of each dependency's jar. -->
              <goal>properties</goal>
              <!-- For the run of the program as it was before ProGuard. -->
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/class-path</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.github.wvengen</groupId>
        <artifactId>proguard-maven-plugin</artifactId>
        <version>2.7.0</version>
        <dependencies>
          <dependency>
            <groupId>com.guardsquare</groupId>
            <artifactId>proguard-base</artifactId>
            <version>7.10.0</version>
          </dependency>
          <dependency>
            <groupId>com.guardsquare</groupId>
            <artifactId>proguard-core</artifactId>
            <version>9.4.0</version>
          </dependency>
        </dependencies>
        <configuration>
          <includeDependencyInjar>true</includeDependencyInjar>
          <outFilter>!META-INF/*.SF,!META-INF/*.RSA</outFilter>
          <libs>
            <lib>${java.home}/jmods/java.base.jmod</lib>
          </libs>
          <options>
            <option>-include 'jar:file:${io.polyhold:polyhold:jar}!/META-INF/proguard/polyhold.pro'</option>
            <option>-keep class com.example.Tour { public static void main(java.lang.String[]); }</option>
            <option>-dontwarn com.google.common.**,io.vavr.**</option>
            <option>-dontnote</option>
          </options>
        </configuration>
        <executions>
          <execution>
            <id>shrunk</id>
            <phase>package</phase>
            <goals>
              <goal>proguard</goal>
            </goals>
            <configuration>
              <outjar>shrunk.jar</outjar>
              <obfuscate>false</obfuscate>
              <options combine.children="append">
                <option>-dontoptimize</option>
              </options>
            </configuration>
          </execution>
          <execution>
            <id>obfuscated</id>
            <phase>package</phase>
            <goals>
              <goal>proguard</goal>
            </goals>
            <configuration>
              <outjar>obfuscated.jar</outjar>
              <options combine.children="append">
                <option>-allowaccessmodification</option>
              </options>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
