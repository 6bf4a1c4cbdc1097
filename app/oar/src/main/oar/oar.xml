<?xml version="1.0" encoding="UTF-8"?>
<!-- An .oar is a zip of app.xml and a Maven repository that holds a Karaf feature and its bundles. -->
<project name="oar" default="oar">
    <target name="oar">
        <restrict id="bundles">
            <path refid="maven.runtime.classpath"/>
            <name name="rulebricks-*.jar"/>
        </restrict>
        <pathconvert property="bundles" refid="bundles" pathsep="${line.separator}        ">
            <chainedmapper>
                <flattenmapper/>
                <!-- Its StartGate must run before ONOS takes switches. Web bundles that start so early fail to deploy. -->
                <firstmatchmapper>
                    <globmapper from="*-openflow-${version}.jar"
                                to="&lt;bundle start-level='79'>mvn:org.onosproject.rulebricks/*-openflow/${version}&lt;/bundle>"/>
                    <globmapper from="*-${version}.jar"
                                to="&lt;bundle>mvn:org.onosproject.rulebricks/*/${version}&lt;/bundle>"/>
                </firstmatchmapper>
            </chainedmapper>
        </pathconvert>
        <copy todir="target/xml" overwrite="true" encoding="UTF-8">
            <fileset dir="src/main/oar" includes="app.xml features.xml"/>
            <filterset>
                <filter token="VERSION" value="${version}"/>
                <filter token="BUNDLES" value="${bundles}"/>
            </filterset>
        </copy>

        <property name="m2" value="m2/org/onosproject/rulebricks"/>
        <delete file="target/rulebricks.oar"/>
        <zip destfile="target/rulebricks.oar">
            <zipfileset file="target/xml/app.xml" fullpath="app.xml"/>
            <zipfileset file="target/xml/features.xml"
                        fullpath="${m2}/rulebricks-oar/${version}/rulebricks-oar-${version}-features.xml"/>
            <mappedresources>
                <resources refid="bundles"/>
                <chainedmapper>
                    <flattenmapper/>
                    <regexpmapper from="^(.*)-\Q${version}\E\.jar$$" to="${m2}/\1/${version}/\0"/>
                </chainedmapper>
            </mappedresources>
        </zip>
    </target>
</project>
