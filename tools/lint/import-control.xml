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
        <disallow class="java\.(time\.Clock|util\.(Calendar|Date|Timer|UUID))(\..*)?" regex="true"/>
        <disallow class="com\.google\.common\.base\.(Stopwatch|Ticker)(\..*)?" regex="true"/>
        <disallow pkg="java\.util\.(concurrent|jar|logging|prefs|zip)" regex="true"/>
        <allow pkg="java\.(util|math|time|nio\.charset)" regex="true"/>
        <allow class="java\.(nio\.ByteBuffer|io\.(Unchecked)?IOException)" regex="true"/>
        <allow pkg="com\.google\.(auto|common\.(base|collect|graph|hash|math|net|primitives))" regex="true"/>
        <allow pkg="com.fasterxml.jackson"/>
        <allow class="org\.onlab\.packet\.(Ip[46]?(Address|Prefix)|MacAddress)(\..*)?" regex="true"/>
        <allow pkg="org.onosproject.rulebricks.core"/>

        <!-- Layers, from the bottom. Planning knows nothing of what is running, or of the JSON form. -->
        <subpackage name="(net|algebra)" regex="true">
            <allow pkg="org\.onosproject\.rulebricks\.core\.(net|algebra)" regex="true"/>
            <disallow pkg="org\.onosproject\.rulebricks\.core\.[a-z]+" regex="true"/>
        </subpackage>
        <subpackage name="wall">
            <allow pkg="org\.onosproject\.rulebricks\.core\.(net|wall)" regex="true"/>
            <disallow pkg="org\.onosproject\.rulebricks\.core\.[a-z]+" regex="true"/>
        </subpackage>
        <subpackage name="service">
            <allow pkg="org\.onosproject\.rulebricks\.core\.(net|algebra|wall|service)" regex="true"/>
            <disallow pkg="org\.onosproject\.rulebricks\.core\.[a-z]+" regex="true"/>
        </subpackage>
        <subpackage name="(table|rules)" regex="true">
            <allow pkg="org\.onosproject\.rulebricks\.core\.(net|algebra|wall|service|table|rules)" regex="true"/>
            <disallow pkg="org\.onosproject\.rulebricks\.core\.[a-z]+" regex="true"/>
        </subpackage>
        <subpackage name="(policy|plan|text)" regex="true">
            <disallow pkg="org\.onosproject\.rulebricks\.core\.(health|transition|load|run|log|json)" regex="true"/>
        </subpackage>
    </subpackage>

    <subpackage name="api">
        <allow pkg="org\.onosproject\.(event|rulebricks\.(api|core))" regex="true"/>
        <allow pkg="org.onosproject.net" exact-match="true"/>
        <disallow pkg="org\.(osgi|onosproject)" regex="true"/>
    </subpackage>

    <subpackage name="manager">
        <allow pkg="org.onosproject.rulebricks.manager"/>
        <!-- Layers, from the bottom. None imports from one that is named later. -->
        <subpackage name="platform">
            <allow pkg="org\.onosproject\.rulebricks\.manager\.(platform)" regex="true"/>
            <disallow pkg="org\.onosproject\.rulebricks\.manager\.[a-z]+" regex="true"/>
        </subpackage>
        <subpackage name="tap">
            <allow pkg="org\.onosproject\.rulebricks\.manager\.(tap)" regex="true"/>
            <disallow pkg="org\.onosproject\.rulebricks\.manager\.[a-z]+" regex="true"/>
        </subpackage>
        <subpackage name="store">
            <allow pkg="org\.onosproject\.rulebricks\.manager\.(platform|store)" regex="true"/>
            <disallow pkg="org\.onosproject\.rulebricks\.manager\.[a-z]+" regex="true"/>
        </subpackage>
        <subpackage name="network">
            <allow pkg="org\.onosproject\.rulebricks\.manager\.(platform|store|network)" regex="true"/>
            <disallow pkg="org\.onosproject\.rulebricks\.manager\.[a-z]+" regex="true"/>
        </subpackage>
        <subpackage name="rules">
            <allow pkg="org\.onosproject\.rulebricks\.manager\.(network|rules)" regex="true"/>
            <disallow pkg="org\.onosproject\.rulebricks\.manager\.[a-z]+" regex="true"/>
        </subpackage>
        <subpackage name="flow">
            <allow pkg="org\.onosproject\.rulebricks\.manager\.(platform|network|rules|flow)" regex="true"/>
            <disallow pkg="org\.onosproject\.rulebricks\.manager\.[a-z]+" regex="true"/>
        </subpackage>
        <subpackage name="path">
            <allow pkg="org\.onosproject\.rulebricks\.manager\.(platform|network|rules|flow|path)" regex="true"/>
            <disallow pkg="org\.onosproject\.rulebricks\.manager\.[a-z]+" regex="true"/>
        </subpackage>
        <subpackage name="packet">
            <allow pkg="org\.onosproject\.rulebricks\.manager\.(platform|network|rules|flow|packet)" regex="true"/>
            <disallow pkg="org\.onosproject\.rulebricks\.manager\.[a-z]+" regex="true"/>
        </subpackage>
        <subpackage name="probe">
            <allow pkg="org\.onosproject\.rulebricks\.manager\.(platform|store|network|packet|probe)" regex="true"/>
            <disallow pkg="org\.onosproject\.rulebricks\.manager\.[a-z]+" regex="true"/>
        </subpackage>
        <subpackage name="run">
            <disallow pkg="org\.onosproject\.rulebricks\.manager\.(load|transition|cluster|netcfg|rest)" regex="true"/>
        </subpackage>
        <subpackage name="load">
            <allow pkg="org\.onosproject\.rulebricks\.manager\.(platform|store|network|rules|run|load)" regex="true"/>
            <disallow pkg="org\.onosproject\.rulebricks\.manager\.[a-z]+" regex="true"/>
        </subpackage>
        <subpackage name="transition">
            <disallow pkg="org\.onosproject\.rulebricks\.manager\.(cluster|netcfg|rest)" regex="true"/>
        </subpackage>
        <subpackage name="cluster">
            <disallow pkg="org\.onosproject\.rulebricks\.manager\.(netcfg|rest)" regex="true"/>
        </subpackage>
        <!-- Network configuration writes through the API, as an operator does. -->
        <subpackage name="netcfg">
            <allow pkg="org\.onosproject\.rulebricks\.manager\.(platform|netcfg)" regex="true"/>
            <disallow pkg="org\.onosproject\.rulebricks\.manager\.[a-z]+" regex="true"/>
        </subpackage>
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
        <disallow pkg="org\.onosproject\.(rulebricks|store)" regex="true"/>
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
