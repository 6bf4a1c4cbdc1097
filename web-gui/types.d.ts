// The JSON of the REST API, as far as the scripts read it. docs/rest.md describes it in full.

interface Brick { prefix: string; replica: string }

interface ReplicaFile { name: string; address: string; port?: number; weight: number; state: string }

interface ServiceFile {
    name: string;
    vip: string;
    port: number;
    protocol: string;
    replicas: ReplicaFile[];
    policy: { type: string };
    health: { type: string };
    transition: { mode: string };
    forwarding: string;
    bricks?: Brick[];
    backups?: Brick[];
}

/** A service file with the version at which it was read. */
interface Stored { file: ServiceFile; etag: string }

interface Plan {
    clients: string[];
    bricks: Brick[];
    rules: { prefix: string; replica: string | null; sourcePorts?: unknown }[];
    shares: Record<string, number>;
    targets: Record<string, number>;
    moved: number;
    worstFailure: { replica: string; busiest: string; load: number } | null;
    flowMods: { adds: number; replacements: number; removals: number; total: number };
    warnings: string[];
}

interface ReplicaStatus {
    name: string;
    state: string;
    health: string;
    reason: string;
    since: string;
    target: number;
    share: number;
    load: number;
    packetsPerSecond: number;
    pins: number;
    drained: boolean;
}

interface TransitionStatus {
    prefix: string;
    from: string;
    to: string;
    mode: string;
    staged: boolean;
    started: string;
    deadline: string;
    share: number;
}

interface SwitchStatus { device: string; ingress: boolean; state: string; cause: string; rules: number }

interface ServiceStatus {
    name: string;
    version: number;
    stale: boolean;
    allDown: boolean;
    settled: boolean;
    rules: number;
    maxRules: number;
    pins: number;
    replicas: ReplicaStatus[];
    transitions: TransitionStatus[];
    switches: SwitchStatus[];
    warnings: string[];
}

interface BrickEvent { type: string; replica?: string | null; reason: string; time: string }

interface Login { user: string; mayWrite: boolean }

declare module '*/uPlot.esm.js' {
    import uPlot from 'uplot';
    export default uPlot;
}

/** The framework of the legacy ONOS GUI. */
declare const angular: any;
