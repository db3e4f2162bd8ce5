<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">
  <!-- No other bean belongs here: the guard loads org/geotrend/geoserver/*-beans.xml once it knows that they can work. -->
  <bean id="geoTrendStartupGuard" class="org.geotrend.geoserver.StartupGuard"/>
</beans>
