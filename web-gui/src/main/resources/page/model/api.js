// The REST API. These calls are the only way in which the page, wherever it is shown, changes anything.

// From the origin, since fetch refuses a relative address on a page that was opened as user:password@host.
const ROOT = new URL('..', location.origin + location.pathname);
const PATIENCE_MILLIS = 8000;
const WRITE_PATIENCE_MILLIS = 30000;

/** A refusal, or with status 0, no answer at all. */
export class ApiError extends Error {
    /** @param {number} status @param {string} message */
    constructor(status, message) {
        super(message);
        this.status = status;
    }
}

/** @type {Record<number, string>} What it means when ONOS's web server, not the app, refuses. */
const REFUSALS = {
    401: 'The login is no longer accepted.',
    403: 'This login may not do that.',
    404: 'The RuleBricks app is not active.',
};

/** @param {string} path @param {RequestInit} [init] */
async function call(path, init) {
    let response;
    let text;
    try {
        const signal = AbortSignal.timeout(init ? WRITE_PATIENCE_MILLIS : PATIENCE_MILLIS);
        response = await fetch(new URL(path, ROOT), { cache: 'no-store', signal, ...init });
        text = await response.text();
    } catch {
        throw new ApiError(0, 'ONOS does not answer.');
    }
    const json = text && response.headers.get('Content-Type')?.includes('json') ? JSON.parse(text) : null;
    if (!response.ok) {
        const { status } = response;
        throw new ApiError(status, json?.message ?? REFUSALS[status] ?? `ONOS answered with status ${status}.`);
    }
    return { json, etag: response.headers.get('ETag') ?? '' };
}

/** @param {string} path */
const read = async path => (await call(path)).json;

/** @param {string} method @param {string} path @param {Record<string, string>} condition @param {object} body */
async function write(method, path, condition, body) {
    const headers = { 'Content-Type': 'application/json', ...condition };
    return (await call(path, { method, headers, body: JSON.stringify(body) })).json;
}

/** @param {string} name */
const route = name => `services/${encodeURIComponent(name)}`;

/** @returns {Promise<Login>} */
export const login = () => read('login');

/** @returns {Promise<ServiceFile[]>} */
export const services = () => read('services');

/** @returns {Promise<{services: ServiceStatus[], problems: string[]}>} */
export const statuses = () => read('status');

/** @param {string} name @returns {Promise<BrickEvent[]>} */
export const events = name => read(`events?service=${encodeURIComponent(name)}`);

/** @param {string} name @returns {Promise<Stored>} */
export async function service(name) {
    const { json, etag } = await call(route(name));
    return { file: json, etag };
}

/**
 * The plan without the replicas that are really down, and without those that are failed on paper.
 * @param {string} name @param {string[]} failed @returns {Promise<Plan>}
 */
export function plan(name, failed) {
    const fail = failed.length ? `&fail=${failed.map(encodeURIComponent).join(',')}` : '';
    return read(`${route(name)}/plan?down=true${fail}`);
}

/** @param {string} name @returns {Promise<Plan>} */
export const healthyPlan = name => read(`${route(name)}/plan`);

/** @param {{name: string}} file */
export const create = file => write('PUT', route(file.name), { 'If-None-Match': '*' }, file);

/** @param {Stored} base @param {ServiceFile} file @param {boolean} dryRun @returns {Promise<Plan>} in a dry run */
export const replace = (base, file, dryRun) =>
    write('PUT', `${route(file.name)}?dryRun=${dryRun}`, { 'If-Match': base.etag }, file);

/**
 * @param {Stored} base @param {string} how drop or insert @param {Brick} brick @param {boolean} dryRun
 * @returns {Promise<Plan>} in a dry run
 */
export const lay = (base, how, brick, dryRun) =>
    write('POST', `${route(base.file.name)}/${how}?dryRun=${dryRun}`, { 'If-Match': base.etag }, brick);

/** @param {Stored} base */
export const remove = base => call(route(base.file.name), { method: 'DELETE', headers: { 'If-Match': base.etag } });

/** @param {unknown} error */
export const messageOf = error => error instanceof Error ? error.message : String(error);
