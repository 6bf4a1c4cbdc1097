<?xml version="1.0" encoding="UTF-8"?>
<app name="org.onosproject.openflow" version="2.5.1" origin="RuleBricks lab" title="OpenFlow" features="onos-openflow">
    <description>Stands in for the stock app of this name, which RuleBricks requires.</description>
</app>
