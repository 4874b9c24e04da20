<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ribsim</groupId>
    <artifactId>ribsim-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ribsim-analysis</artifactId>
  <description>Estimation, diagnostics, solvers, approximations, optimisation and reports</description>

  <properties>
    <!-- ReportPage names this version in its resource paths. -->
    <echarts.version>5.3.1</echarts.version>
    <webjars.directory>${project.build.directory}/webjars</webjars.directory>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ribsim</groupId>
      <artifactId>ribsim-worker-kernel</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_${scala.binary.version}</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>${webjars.directory}</directory>
      </resource>
    </resources>
    <plugins>
      <!-- Of the webjars' thousands of files, reports need one script and its licences. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>chart-library</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <outputDirectory>${webjars.directory}</outputDirectory>
              <artifactItems>
                <artifactItem>
                  <groupId>org.webjars.npm</groupId>
                  <artifactId>echarts</artifactId>
                  <version>${echarts.version}</version>
                  <includes>**/dist/echarts.min.js,**/LICENSE*,**/NOTICE</includes>
                </artifactItem>
                <!-- echarts.min.js contains ZRender. -->
                <artifactItem>
                  <groupId>org.webjars.npm</groupId>
                  <artifactId>zrender</artifactId>
                  <version>${echarts.version}</version>
                  <includes>**/LICENSE</includes>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
