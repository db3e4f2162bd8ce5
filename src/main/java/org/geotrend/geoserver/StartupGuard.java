package org.geotrend.geoserver;

import java.util.Optional;
import java.util.logging.Logger;
import org.geotrend.analysis.Version;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.xml.XmlBeanDefinitionReader;

/**
 * Adds the plugin's beans to GeoServer only if they can work there, as one that cannot be loaded would stop the whole
 * server. Either way the plugin is listed among GeoServer's modules.
 *
 * <p>This class must load anywhere, so it names no class of GeoServer, GeoTools, JAI or ImageN.
 */
final class StartupGuard implements BeanDefinitionRegistryPostProcessor {
    private static final Logger LOG = Logger.getLogger(StartupGuard.class.getName());
    private static final String BEANS = "classpath*:org/geotrend/geoserver/*-beans.xml";

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
        Optional<String> obstacle = Prerequisites.obstacle(StartupGuard.class.getClassLoader());
        if (obstacle.isPresent()) {
            LOG.severe("GeoTrend is switched off: " + obstacle.get());
        } else {
            new XmlBeanDefinitionReader(registry).loadBeanDefinitions(BEANS);
        }
        registry.registerBeanDefinition(
                "geoTrendStatus",
                BeanDefinitionBuilder.genericBeanDefinition("org.geoserver.platform.ModuleStatusImpl")
                        .addPropertyValue("module", "geotrend")
                        .addPropertyValue("name", "GeoTrend")
                        .addPropertyValue("component", "Trend and significance maps")
                        .addPropertyValue("version", Version.current())
                        .addPropertyValue("available", obstacle.isEmpty())
                        .addPropertyValue("enabled", obstacle.isEmpty())
                        .addPropertyValue(
                                "message",
                                obstacle.map(reason -> "Switched off: " + reason)
                                        .orElse("The WPS processes are in the namespace trend."))
                        .getBeanDefinition());
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory factory) {}
}
