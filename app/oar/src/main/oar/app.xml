<?xml version="1.0" encoding="UTF-8"?>
<app name="org.onosproject.rulebricks" version="@VERSION@" origin="RuleBricks" title="RuleBricks"
     category="Traffic Engineering" apps="org.onosproject.openflow" features="rulebricks"
     featuresRepo="mvn:org.onosproject.rulebricks/rulebricks-oar/@VERSION@/xml/features">
    <description>A layer-4 load balancer in OpenFlow switches, with failover that is planned ahead.</description>
</app>
