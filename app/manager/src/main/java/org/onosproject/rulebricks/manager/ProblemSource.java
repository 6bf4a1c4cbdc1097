package org.onosproject.rulebricks.manager;

import java.util.List;

/** A component that knows of faults which belong to no running service. Status shows those of all such components. */
public interface ProblemSource {
    /** One sentence for each fault that stands now. */
    List<String> problems();
}
