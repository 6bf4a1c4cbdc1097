<?xml version="1.0"?>
<!DOCTYPE import-control PUBLIC "-//Checkstyle//DTD ImportControl Configuration 1.4//EN"
        "https://checkstyle.org/dtds/import_control_1_4.dtd">
<!-- Who may import what. The first rule that matches decides, from the innermost package outwards. -->
<import-control pkg="org.onosproject.rulebricks" strategyOnMismatch="allowed">
    <!-- Only app/openflow knows OpenFlow messages, and the product knows nothing of the tools. -->
    <disallow pkg="org.projectfloodlight"/>
    <disallow pkg="org.onosproject.openflow"/>
    <disallow pkg="org\.onosproject\.rulebricks\.(manager|openflow|cli|gui|planner|lab|bench)" regex="true"/>

    <!-- Pure functions: no OSGi, ONOS service, I/O, log or thread. checkstyle.xml keeps the clock out. -->
    <subpackage name="core" strategyOnMismatch="disallowed">
        <disallow pkg="java.util.concurrent"/>
        <disallow pkg="java.util.logging"/>
        <disallow class="java.time.Clock"/>
        <allow pkg="java\.(util|math|time|nio\.charset)" regex="true"/>
        <allow class="java\.(nio\.ByteBuffer|io\.(Unchecked)?IOException)" regex="true"/>
        <allow pkg="com\.google\.(auto|common\.(base|collect|graph|hash|math|net|primitives))" regex="true"/>
        <allow pkg="com.fasterxml.jackson"/>
        <allow pkg="org.onlab.packet"/>
        <allow pkg="org.onosproject.rulebricks.core"/>

        <subpackage name="(net|algebra)" regex="true">
            <allow pkg="org\.onosproject\.rulebricks\.core\.(net|algebra)" regex="true"/>
            <disallow pkg="org\.onosproject\.rulebricks\.core\.[a-z]+" regex="true"/>
        </subpackage>
        <!-- Planning knows nothing of what is running. -->
        <subpackage name="(service|wall|table|rules|policy|plan)" regex="true">
            <disallow pkg="org\.onosproject\.rulebricks\.core\.(health|transition|load|run|log)" regex="true"/>
        </subpackage>
    </subpackage>

    <subpackage name="api">
        <disallow pkg="org.osgi"/>
        <disallow pkg="org.onosproject.store"/>
    </subpackage>

    <subpackage name="manager">
        <allow pkg="org.onosproject.rulebricks.manager"/>
        <!-- REST has what any other app has: the API. -->
        <subpackage name="rest">
            <disallow pkg="org\.onosproject\.(store|rulebricks\.(manager|openflow))" regex="true"/>
        </subpackage>
    </subpackage>

    <subpackage name="openflow">
        <allow pkg="org.projectfloodlight"/>
        <allow pkg="org.onosproject.openflow"/>
        <allow pkg="org.onosproject.rulebricks.openflow"/>
        <allow pkg="org.onosproject.rulebricks.manager.tap"/>
    </subpackage>

    <!-- The shell and the GUI reach neither the store nor a switch, except through the API. -->
    <subpackage name="cli">
        <allow pkg="org.onosproject.rulebricks.cli"/>
        <disallow pkg="org\.onosproject\.(store|net\.(flow|group|packet))" regex="true"/>
    </subpackage>
    <subpackage name="gui">
        <allow pkg="org.onosproject.rulebricks.gui"/>
        <disallow pkg="org\.onosproject\.(store|net\.(flow|group|packet))" regex="true"/>
    </subpackage>

    <!-- The planner needs only Java. -->
    <subpackage name="planner">
        <allow pkg="org\.onosproject\.rulebricks\.(core|planner)" regex="true"/>
        <disallow pkg="org.onosproject"/>
    </subpackage>

    <!-- The lab judges the app from outside, so it shares no code with it. -->
    <subpackage name="lab">
        <allow pkg="org.onosproject.rulebricks.lab"/>
        <disallow pkg="org.onosproject.rulebricks"/>
        <allow pkg="org.projectfloodlight"/>
        <allow pkg="org.onosproject.openflow"/>
    </subpackage>

    <subpackage name="bench">
        <allow pkg="org\.onosproject\.rulebricks\.(bench|lab)" regex="true"/>
        <allow pkg="org.projectfloodlight"/>
    </subpackage>
</import-control>
