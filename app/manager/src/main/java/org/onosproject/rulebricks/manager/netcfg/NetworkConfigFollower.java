package org.onosproject.rulebricks.manager.netcfg;

import com.google.common.collect.Sets;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.onlab.util.Tools;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.net.config.ConfigFactory;
import org.onosproject.net.config.NetworkConfigEvent;
import org.onosproject.net.config.NetworkConfigListener;
import org.onosproject.net.config.NetworkConfigRegistry;
import org.onosproject.net.config.basics.SubjectFactories;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.core.json.JsonText;
import org.onosproject.rulebricks.manager.Problems;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.store.serializers.KryoNamespaces;
import org.onosproject.store.service.Serializer;
import org.onosproject.store.service.StorageService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps services in step with ONOS's network configuration. Every node does so, since each step can be repeated
 * without harm, and so every node knows the problems too.
 */
@Component(immediate = true)
public class NetworkConfigFollower {
    private static final Logger LOG = LoggerFactory.getLogger(NetworkConfigFollower.class);
    private static final int RETRY_SECONDS = 3;

    @Reference
    protected CoreService coreService;
    @Reference
    protected NetworkConfigRegistry configs;
    @Reference
    protected StorageService storage;
    @Reference
    protected BrickAdminService bricks;
    @Reference
    protected Problems shown;

    private final ConfigFactory<ApplicationId, ServicesConfig> factory =
            new ConfigFactory<>(SubjectFactories.APP_SUBJECT_FACTORY, ServicesConfig.class, "services") {
                @Override
                public ServicesConfig createConfig() {
                    return new ServicesConfig();
                }
            };
    private final NetworkConfigListener listener = this::changed;

    private ApplicationId appId;
    private DeclaredServices declared;
    private ScheduledExecutorService worker;
    private Future<?> retries;
    private Runnable stopShowing;
    private volatile List<String> problems = List.of();
    /** ONOS hides the configuration while an app stops and starts, so only an event says that it is really gone. */
    private volatile boolean removed;

    @Activate
    protected void activate() {
        appId = coreService.registerApplication(Onos.APP_NAME);
        declared = new DeclaredServices(bricks, storage.<String, String>consistentMapBuilder()
                .withName("rulebricks-declared-services")
                .withSerializer(Serializer.using(KryoNamespaces.BASIC))
                .build()
                .asJavaMap());
        worker = Executors.newSingleThreadScheduledExecutor(Tools.groupedThreads("onos/rulebricks", "netcfg", LOG));
        stopShowing = shown.add(() -> problems);
        configs.addListener(listener);
        configs.registerConfigFactory(factory);
        worker.execute(this::follow);
        retries = worker.scheduleWithFixedDelay(this::retry, RETRY_SECONDS, RETRY_SECONDS, TimeUnit.SECONDS);
    }

    @Deactivate
    protected void deactivate() {
        // In this order: ONOS announces the configuration of an unregistered factory as removed.
        configs.removeListener(listener);
        stopShowing.run();
        retries.cancel(false);
        worker.shutdownNow();
        configs.unregisterConfigFactory(factory);
    }

    private void changed(NetworkConfigEvent event) {
        if (ServicesConfig.class.equals(event.configClass()) && appId.equals(event.subject())) {
            removed = event.type() == NetworkConfigEvent.Type.CONFIG_REMOVED;
            worker.execute(this::follow);
        }
    }

    /** A conflict with another service, or the loss of the store, can end with no change of configuration. */
    private void retry() {
        if (!problems.isEmpty()) {
            follow();
        }
    }

    private void follow() {
        List<String> found;
        try {
            ServicesConfig config = configs.getConfig(appId, ServicesConfig.class);
            if (config == null && !removed) {
                problems = List.of();
                return;
            }
            found = declared.follow(config == null ? JsonText.object() : config.node());
        } catch (RuntimeException e) {
            found = List.of("network configuration is not applied yet: " + e.getMessage());
            LOG.debug("Could not follow network configuration", e);
        }
        Sets.difference(Set.copyOf(found), Set.copyOf(problems)).forEach(LOG::warn);
        problems = found;
    }
}
