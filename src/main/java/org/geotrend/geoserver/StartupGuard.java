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
        ClassLoader server = StartupGuard.class.getClassLoader();
        Optional<String> obstacle = Prerequisites.obstacle(server);
        if (obstacle.isPresent()) {
            LOG.severe("GeoTrend is switched off: " + obstacle.get());
        } else {
            new XmlBeanDefinitionReader(registry).loadBeanDefinitions(BEANS);
        }
        BeanDefinitionBuilder status = BeanDefinitionBuilder.genericBeanDefinition(
                        "org.geoserver.platform.ModuleStatusImpl")
                .addPropertyValue("module", "geotrend")
                .addPropertyValue("name", "GeoTrend")
                .addPropertyValue("component", "Trend and significance maps")
                .addPropertyValue("version", Version.current())
                .addPropertyValue("available", obstacle.isEmpty())
                .addPropertyValue("enabled", obstacle.isEmpty())
                .addPropertyValue(
                        "message",
                        obstacle.map(reason -> "Switched off: " + reason)
                                .orElse("The WPS processes are in the namespace trend."));
        // Since 3.0 a module has a category, and one without breaks the page that lists them all.
        if (server.getResource("org/geoserver/platform/ModuleStatus$Category.class") != null) {
            status.addPropertyValue("category", "COMMUNITY");
        }
        registry.registerBeanDefinition("geoTrendStatus", status.getBeanDefinition());
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory factory) {}
}
