import * as api from './api.js';
import { changed, update } from './changes.js';

/** @import { Edit } from './edits.js' */

const PREVIEW_DELAY_MILLIS = 150;
const BAD_REQUEST = 400;
const PRECONDITION_FAILED = 412;

/**
 * Changes that are not applied yet, with their preview: edits of the service file, or else one new brick. A draft
 * keeps the version on which it was begun, and the server refuses it once the service has moved on.
 */
export class Draft {
    /** @type {Map<string, Edit>} */
    edits = new Map();
    /** @type {{how: string, brick: Brick} | null} */
    laying = null;
    /** @type {{before: Plan, after: Plan} | null} With every replica up. It is behind the edits while `waiting`. */
    preview = null;
    waiting = false;
    applying = false;
    stale = false;
    error = '';
    #previews = 0;
    #invalid = false;

    /** @param {Stored} base */
    constructor(base) {
        this.base = base;
        this.file = base.file;
    }

    get empty() {
        return !this.edits.size && !this.laying;
    }

    get ready() {
        return this.preview !== null && !this.waiting && !this.applying && !this.stale;
    }

    /** @param {Edit} edit */
    stage(edit) {
        this.edits.delete(edit.key);
        const without = this.#edited();
        if (JSON.stringify(edit.apply(without)) !== JSON.stringify(without)) {
            this.edits.set(edit.key, edit);
        }
        this.#askForPreview();
    }

    /** @param {string} key */
    unstage(key) {
        this.edits.delete(key);
        this.#askForPreview();
    }

    /** @param {string} how drop or insert @param {Brick} brick */
    lay(how, brick) {
        this.laying = { how, brick };
        this.#askForPreview();
    }

    /** Makes the same changes on a newer version. @param {Stored} base */
    rebase(base) {
        const edits = [...this.edits.values()];
        Object.assign(this, { base, stale: false, preview: null, edits: new Map() });
        edits.forEach(edit => this.stage(edit));
        this.#askForPreview();
    }

    /** Asks again for a preview that is missing through no fault of the changes. */
    retryPreview() {
        if (!this.preview && !this.waiting && !this.stale && !this.#invalid) {
            this.#askForPreview();
        }
    }

    /** @returns {Promise<boolean>} whether the server took it */
    async apply() {
        this.applying = true;
        this.error = '';
        changed();
        try {
            await this.#send(false);
            return true;
        } catch (error) {
            this.#refused(error);
            this.applying = false;
            return false;
        } finally {
            changed();
        }
    }

    #edited() {
        return [...this.edits.values()].reduce((file, edit) => edit.apply(file), this.base.file);
    }

    /** @param {boolean} dryRun */
    #send(dryRun) {
        return this.laying
            ? api.lay(this.base, this.laying.how, this.laying.brick, dryRun)
            : api.replace(this.base, this.file, dryRun);
    }

    #askForPreview() {
        const turn = ++this.#previews;
        const latest = () => turn === this.#previews;
        update(/** @type {Draft} */ (this), { file: this.#edited(), waiting: true });
        setTimeout(async () => {
            if (!latest() || this.empty) {
                return;
            }
            try {
                const [before, after] = await Promise.all(
                    [this.preview?.before ?? api.healthyPlan(this.file.name), this.#send(true)]);
                if (latest()) {
                    Object.assign(this, { preview: { before, after }, error: '', waiting: false });
                }
            } catch (error) {
                if (latest()) {
                    Object.assign(this, { preview: null, waiting: false });
                    this.#refused(error);
                }
            }
            changed();
        }, PREVIEW_DELAY_MILLIS);
    }

    /** @param {unknown} error */
    #refused(error) {
        const status = error instanceof api.ApiError ? error.status : 0;
        this.#invalid = status === BAD_REQUEST;
        if (status === PRECONDITION_FAILED) {
            this.stale = true;
        } else {
            this.error = api.messageOf(error);
        }
    }
}
