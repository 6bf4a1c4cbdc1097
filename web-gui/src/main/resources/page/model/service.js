import * as api from './api.js';
import { changed } from './changes.js';
import { Draft } from './draft.js';

/** @typedef {{seconds: number, replicas: Map<string, {load: number | null, target: number}>}} Sample */

export const HISTORY_SECONDS = 300;

/** The service that is open: what the server last said about it, and what the operator is trying out on it. */
export class OpenService {
    /** @type {Sample[]} Oldest first. */
    history = [];
    /** @type {BrickEvent[]} */
    events = [];
    /** @type {Set<string>} The replicas that the operator has failed on paper. */
    failed = new Set();
    /** @type {{failed: string[], plan: Plan} | null} The answer for `failed`, which may lag behind it. */
    whatIf = null;
    /** @type {Draft | null} */
    #draft = null;
    /** @type {string | null} The bits of the prefix that fills the wall's width; null for the service's clients. */
    zoom = null;
    allLayers = false;
    client = '';
    /** @type {string | null} The replica under the pointer or the focus. */
    highlighted = null;
    filter = '';
    page = 0;
    /** @type {{replica: string, text: string} | null} A weight that is being typed, and may be no number yet. */
    typing = null;
    error = '';
    #planned;
    #questions = 0;

    /** @param {Stored} stored @param {ServiceStatus} status @param {Plan} plan */
    constructor(stored, status, plan) {
        this.name = status.name;
        this.stored = stored;
        this.status = status;
        this.plan = plan;
        this.#planned = planKey(status);
    }

    /** @param {ServiceStatus} status */
    static async open(status) {
        const [stored, plan] = await Promise.all([api.service(status.name), api.plan(status.name, [])]);
        return new OpenService(stored, status, plan);
    }

    get draft() {
        return this.#draft?.empty ? null : this.#draft;
    }

    /** The service file with the edits that are not applied yet. */
    get file() {
        return this.draft?.file ?? this.stored.file;
    }

    /** The draft, begun on the version that is shown if there is none. */
    edit() {
        this.#draft = this.draft ?? new Draft(this.stored);
        return this.#draft;
    }

    discard() {
        this.#draft = null;
        changed();
    }

    async apply() {
        if (await this.draft?.apply()) {
            await this.#showErrorOf(this.#reload());
            this.discard();
        }
    }

    async rebase() {
        await this.#showErrorOf(this.#reload());
        this.draft?.rebase(this.stored);
    }

    /** Fails a replica on paper, or brings it back. @param {string} name */
    toggleFailure(name) {
        const { failed } = this;
        return this.fail(failed.has(name) ? [...failed].filter(other => other !== name) : [...failed, name]);
    }

    /** @param {string[]} names all the replicas that are to be failed on paper */
    fail(names) {
        this.failed = new Set(names);
        changed();
        return this.#showErrorOf(this.#askWhatIf());
    }

    /** Takes in a new status, and reads again whatever that shows to be out of date. @param {ServiceStatus} status */
    async refresh(status) {
        this.status = status;
        this.#record(status);
        if (this.#planned !== planKey(status) || this.error) {
            await this.#reload();
            this.#planned = planKey(status);
            this.error = '';
        }
        this.draft?.retryPreview();
        this.events = await api.events(this.name);
    }

    async #reload() {
        [this.stored, this.plan] = await Promise.all([api.service(this.name), api.plan(this.name, [])]);
        if (this.draft && !this.draft.applying && this.draft.base.etag !== this.stored.etag) {
            this.draft.stale = true;
        }
        const names = this.stored.file.replicas.map(replica => replica.name);
        this.failed = new Set(names.filter(name => this.failed.has(name)));
        await this.#askWhatIf();
    }

    async #askWhatIf() {
        const turn = ++this.#questions;
        const failed = [...this.failed];
        const whatIf = failed.length ? { failed, plan: await api.plan(this.name, failed) } : null;
        if (turn === this.#questions) {
            this.whatIf = whatIf;
        }
    }

    /** @param {Promise<void>} work */
    async #showErrorOf(work) {
        this.error = await work.then(() => '', api.messageOf);
        changed();
    }

    /** @param {ServiceStatus} status */
    #record({ replicas }) {
        const seconds = Date.now() / 1000;
        const idle = replicas.every(replica => !replica.packetsPerSecond);
        const sample = new Map(replicas.map(({ name, load, target }) => [name, { load: idle ? null : load, target }]));
        const kept = this.history.filter(old => old.seconds > seconds - HISTORY_SECONDS);
        this.history = [...kept, { seconds, replicas: sample }];
    }
}

/** Changes whenever the plan may have. @param {ServiceStatus} status */
function planKey(status) {
    return [status.version, ...status.replicas.map(replica => replica.health === 'up')].join();
}
