package org.onosproject.rulebricks.gui;

import static org.onlab.util.Tools.groupedThreads;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.topology.TopologyService;
import org.onosproject.rulebricks.api.BrickService;
import org.onosproject.ui.UiExtension;
import org.onosproject.ui.UiExtensionService;
import org.onosproject.ui.UiTopoOverlay;
import org.onosproject.ui.UiView;
import org.onosproject.ui.UiViewHidden;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Extends whichever ONOS GUI is active: the legacy one with a view and an overlay, GUI2 with badges. */
@Component(immediate = true)
public final class BricksGui {
    private static final Logger LOG = LoggerFactory.getLogger(BricksGui.class);
    /** Of the view, of its folder of resources, and of the overlay. */
    private static final String ID = "rulebricks";
    private static final int FEED_SECONDS = 2;

    @Reference
    BrickService bricks;
    @Reference
    HostService hosts;
    @Reference
    TopologyService topology;
    @Reference
    ComponentConfigService settings;
    /** Optional, since a node with an unsatisfied component is never READY. A GUI that comes or goes restarts this. */
    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    UiExtensionService gui;

    private UiExtension extension;
    private Gui2Feed feed;
    private ScheduledExecutorService feeder;
    private ScheduledFuture<?> feeding;
    private volatile boolean gui2Badges;
    private volatile String gui2Service;

    @Activate
    void activate(Map<String, Object> properties) {
        settings.registerProperties(getClass());
        modified(properties);
        if (gui != null) {
            Highlighter highlighter = new Highlighter(hosts, topology);
            boolean isGui2 = FrameworkUtil.getBundle(gui.getClass()).getSymbolicName().contains("gui2");
            extension = isGui2 ? startFeed(highlighter) : viewAndOverlay(highlighter);
            gui.register(extension);
        }
    }

    @Modified
    void modified(Map<String, Object> properties) {
        gui2Service = String.valueOf(properties.getOrDefault("gui2Service", ""));
        gui2Badges = Boolean.parseBoolean(String.valueOf(properties.get("gui2Badges")));
    }

    @Deactivate
    void deactivate() {
        if (feeder != null) {
            feeding.cancel(false);
            feeder.execute(feed::clear);
            feeder.shutdown();
        }
        if (extension != null) {
            gui.unregister(extension);
        }
        settings.unregisterProperties(getClass(), false);
    }

    private UiExtension viewAndOverlay(Highlighter highlighter) {
        UiView view = new UiView(UiView.Category.NETWORK, ID, "RuleBricks", "nav_rulebricks");
        return new UiExtension.Builder(getClass().getClassLoader(), List.of(view))
                .resourcePath(ID)
                .messageHandlerFactory(() -> List.of(new OverlayHandler(bricks, highlighter)))
                .topoOverlayFactory(() -> List.of(new UiTopoOverlay(ID)))
                .build();
    }

    /** The view is hidden, because GUI2 would put it in its menu and then fail to load it. */
    private UiExtension startFeed(Highlighter highlighter) {
        feed = new Gui2Feed(bricks, highlighter);
        feeder = Executors.newSingleThreadScheduledExecutor(groupedThreads("onos/rulebricks", "gui2", LOG));
        feeding = feeder.scheduleWithFixedDelay(this::feedOnce, FEED_SECONDS, FEED_SECONDS, TimeUnit.SECONDS);
        return new UiExtension.Builder(getClass().getClassLoader(), List.of(new UiViewHidden(ID)))
                .resourcePath(ID)
                .messageHandlerFactory(() -> List.of(feed.newHandler()))
                .build();
    }

    private void feedOnce() {
        try {
            if (gui2Badges) {
                feed.show(gui2Service);
            } else {
                feed.clear();
            }
        } catch (RuntimeException e) {
            LOG.warn("Could not draw the service in GUI2", e);
        }
    }
}
