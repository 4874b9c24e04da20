<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ribsim</groupId>
    <artifactId>ribsim-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ribsim-benchmarks</artifactId>
  <description>Benchmarks and the SSJ peer. Not shipped</description>

  <dependencies>
    <dependency>
      <groupId>org.ribsim</groupId>
      <artifactId>ribsim</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>ca.umontreal.iro.simul</groupId>
      <artifactId>ssj</artifactId>
      <version>3.3.2</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_${scala.binary.version}</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- benchmarks/run takes the peer from here, and all else from the application. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>compile</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>ca.umontreal.iro.simul</groupId>
                  <artifactId>ssj</artifactId>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${project.build.directory}/peer</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
