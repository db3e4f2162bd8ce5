<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">

  <!-- Limits, and the work within them. Sources come from the secure catalog. -->
  <bean id="geoTrendFolder" class="org.geotrend.geoserver.internal.jobs.DataFolder">
    <constructor-arg index="0" ref="resourceLoader"/>
  </bean>
  <bean id="geoTrendJobs" class="org.geotrend.geoserver.internal.jobs.Jobs" destroy-method="close">
    <constructor-arg index="0" ref="geoTrendFolder"/>
  </bean>
  <bean id="geoTrendAnalyst" class="org.geotrend.geoserver.internal.wps.Analyst">
    <constructor-arg index="0" ref="catalog"/>
    <constructor-arg index="1" ref="geoTrendJobs"/>
    <constructor-arg index="2" ref="geoTrendFolder"/>
  </bean>

  <!-- The processes, and the encoders of their outputs. -->
  <bean id="geoTrendCompute" class="org.geotrend.geoserver.internal.wps.ComputeProcess">
    <constructor-arg index="0" ref="geoTrendAnalyst"/>
    <constructor-arg index="1" ref="wpsResourceManager"/>
  </bean>
  <bean id="geoTrendPublish" class="org.geotrend.geoserver.internal.wps.PublishProcess">
    <constructor-arg index="0" ref="geoTrendAnalyst"/>
    <constructor-arg index="1" ref="geoTrendRights"/>
    <constructor-arg index="2" ref="geoTrendPlanner"/>
    <constructor-arg index="3" ref="geoTrendPublisher"/>
    <constructor-arg index="4" ref="geoServer"/>
  </bean>
  <bean id="geoTrendPoint" class="org.geotrend.geoserver.internal.wps.PointProcess">
    <constructor-arg index="0" ref="geoTrendAnalyst"/>
  </bean>
  <bean id="geoTrendUnpublish" class="org.geotrend.geoserver.internal.wps.UnpublishProcess">
    <constructor-arg index="0" ref="geoTrendRights"/>
    <constructor-arg index="1" ref="geoTrendPublications"/>
    <constructor-arg index="2" ref="geoTrendPublisher"/>
  </bean>
  <bean id="geoTrendLayers" class="org.geotrend.geoserver.internal.wps.LayersProcess">
    <constructor-arg index="0" ref="catalog"/>
    <constructor-arg index="1" ref="geoTrendRights"/>
    <constructor-arg index="2" ref="geoTrendPublications"/>
  </bean>
  <bean id="geoTrendDescribe" class="org.geotrend.geoserver.internal.wps.DescribeProcess">
    <constructor-arg index="0" ref="catalog"/>
    <constructor-arg index="1" ref="geoTrendJobs"/>
    <constructor-arg index="2" ref="geoTrendPublications"/>
  </bean>
  <bean id="geoTrendVerdict" class="org.geotrend.geoserver.internal.wps.VerdictProcess"/>
  <bean id="geoTrendProcesses" class="org.geotrend.geoserver.internal.wps.TrendProcessFactory" init-method="register" destroy-method="close">
    <constructor-arg>
      <list>
        <ref bean="geoTrendCompute"/>
        <ref bean="geoTrendPublish"/>
        <ref bean="geoTrendPoint"/>
        <ref bean="geoTrendUnpublish"/>
        <ref bean="geoTrendLayers"/>
        <ref bean="geoTrendDescribe"/>
        <ref bean="geoTrendVerdict"/>
      </list>
    </constructor-arg>
  </bean>
  <bean id="geoTrendJsonEncoder" class="org.geotrend.geoserver.internal.wps.JsonResult$Encoder"/>
  <bean id="geoTrendFileEncoder" class="org.geotrend.geoserver.internal.wps.ResultFile$Encoder"/>
</beans>
