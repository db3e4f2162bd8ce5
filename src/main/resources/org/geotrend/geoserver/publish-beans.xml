<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">

  <!-- Publishing works on the raw catalog, after Rights has been asked. -->
  <bean id="geoTrendDataRules" class="org.geotrend.geoserver.internal.publish.DataRules">
    <constructor-arg index="0" ref="accessRulesDao"/>
  </bean>
  <bean id="geoTrendRights" class="org.geotrend.geoserver.internal.publish.Rights">
    <constructor-arg index="0" ref="secureCatalog"/>
    <constructor-arg index="1" ref="rawCatalog"/>
    <constructor-arg index="2" ref="geoTrendDataRules"/>
  </bean>
  <bean id="geoTrendPublishedFiles" class="org.geotrend.geoserver.internal.publish.PublishedFiles">
    <constructor-arg index="0" ref="geoTrendFolder"/>
  </bean>
  <bean id="geoTrendConfigurationFiles" class="org.geotrend.geoserver.internal.publish.ConfigurationFiles">
    <constructor-arg index="0" ref="geoTrendFolder"/>
  </bean>
  <bean id="geoTrendPublications" class="org.geotrend.geoserver.internal.publish.Publications">
    <constructor-arg index="0" ref="rawCatalog"/>
    <constructor-arg index="1" ref="geoTrendDataRules"/>
    <constructor-arg index="2" ref="geoTrendConfigurationFiles"/>
    <constructor-arg index="3" ref="geoTrendPublishedFiles"/>
  </bean>
  <bean id="geoTrendPlanner" class="org.geotrend.geoserver.internal.publish.Planner">
    <constructor-arg index="0" ref="geoTrendPublications"/>
    <constructor-arg index="1" ref="geoTrendRights"/>
    <constructor-arg index="2" ref="geoTrendDataRules"/>
    <constructor-arg index="3" ref="geoTrendPublishedFiles"/>
  </bean>
  <bean id="geoTrendCatalogWriter" class="org.geotrend.geoserver.internal.publish.CatalogWriter">
    <constructor-arg index="0" ref="rawCatalog"/>
    <constructor-arg index="1" ref="geoTrendRights"/>
    <constructor-arg index="2" ref="geoTrendDataRules"/>
    <constructor-arg index="3" ref="geoTrendPublishedFiles"/>
  </bean>
  <bean id="geoTrendCatalogEraser" class="org.geotrend.geoserver.internal.publish.CatalogEraser">
    <constructor-arg index="0" ref="rawCatalog"/>
    <constructor-arg index="1" ref="geoTrendPublishedFiles"/>
    <constructor-arg index="2" ref="geoTrendConfigurationFiles"/>
  </bean>
  <bean id="geoTrendRecovery" class="org.geotrend.geoserver.internal.publish.Recovery">
    <constructor-arg index="0" ref="rawCatalog"/>
    <constructor-arg index="1" ref="geoTrendCatalogWriter"/>
    <constructor-arg index="2" ref="geoTrendCatalogEraser"/>
    <constructor-arg index="3" ref="geoTrendDataRules"/>
    <constructor-arg index="4" ref="geoTrendPublishedFiles"/>
  </bean>
  <bean id="geoTrendSwapGate" class="org.geotrend.geoserver.internal.publish.SwapGate"/>
  <bean id="geoTrendPublisher" class="org.geotrend.geoserver.internal.publish.Publisher">
    <constructor-arg index="0" ref="geoTrendCatalogWriter"/>
    <constructor-arg index="1" ref="geoTrendRecovery"/>
    <constructor-arg index="2" ref="geoTrendDataRules"/>
    <constructor-arg index="3" ref="geoTrendPublishedFiles"/>
    <constructor-arg index="4" ref="geoTrendFolder"/>
    <constructor-arg index="5" ref="configurationLock"/>
    <constructor-arg index="6" ref="geoTrendSwapGate"/>
  </bean>
  <bean id="geoTrendCatalogWatcher" class="org.geotrend.geoserver.internal.publish.CatalogWatcher" init-method="register" destroy-method="close">
    <constructor-arg index="0" ref="rawCatalog"/>
    <constructor-arg index="1" ref="geoTrendPublisher"/>
    <constructor-arg index="2" ref="geoTrendCatalogEraser"/>
  </bean>
  <bean id="geoTrendStartup" class="org.geotrend.geoserver.Startup">
    <constructor-arg index="0" ref="geoTrendFolder"/>
    <constructor-arg index="1" ref="geoTrendPublisher"/>
    <constructor-arg index="2" ref="geoTrendPublications"/>
    <constructor-arg index="3" ref="geoTrendJobs"/>
  </bean>
</beans>
