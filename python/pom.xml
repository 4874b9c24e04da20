<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ribsim</groupId>
    <artifactId>ribsim-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ribsim-python</artifactId>
  <packaging>pom</packaging>
  <description>Runs the checks of the Python package, once its jar is built</description>

  <properties>
    <skipTests>false</skipTests>
    <pytest.markers>not long</pytest.markers>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ribsim</groupId>
      <artifactId>ribsim</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.0</version>
        <executions>
          <execution>
            <id>python</id>
            <phase>integration-test</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <skip>${skipTests}</skip>
              <executable>bash</executable>
              <arguments>
                <argument>${project.basedir}/check</argument>
                <argument>-m</argument>
                <argument>${pytest.markers}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>long</id>
      <properties>
        <pytest.markers>long or not long</pytest.markers>
      </properties>
    </profile>
  </profiles>
</project>
