import * as api from './api.js';
import { changed, update } from './changes.js';
import { OpenService } from './service.js';

const POLL_MILLIS = 1500;

/** All that the page shows. */
export const app = {
    login: /** @type {Login | null} */ (null),
    /** Null until the server has answered once. */
    services: /** @type {{file: ServiceFile, status: ServiceStatus}[] | null} */ (null),
    problems: /** @type {string[]} */ ([]),
    open: /** @type {OpenService | null} */ (null),
    /** Why the server cannot be read, and since when. */
    lost: /** @type {{reason: string, since: Date} | null} */ (null),
};

/** The address after #, which says what is open: `service=web`, with `replica=r1` in the overlay's panel, or `new`. */
export const place = () => new URLSearchParams(location.hash.slice(1));

/** @param {string} name */
export const linkTo = name => `#${new URLSearchParams({ service: name })}`;

/** Whether controls that change something should work. The server decides for itself all the same. */
export const mayEdit = () => Boolean(app.login?.mayWrite) && !app.lost;

/** @type {ServiceFile[]} */
let files = [];
let filesKey = '';

async function read() {
    const [login, { services: statuses, problems }] =
        await Promise.all([app.login && !app.lost ? app.login : api.login(), api.statuses()]);
    const key = statuses.map(status => `${status.name}@${status.version}`).join();
    const wanted = place().get('service') ?? app.open?.name;
    const chosen = statuses.find(status => status.name === wanted) ?? (place().has('service') ? null : statuses[0]);
    const [latest, open] = await Promise.all([
        key === filesKey ? files : api.services(),
        chosen && (chosen.name === app.open?.name ? app.open : OpenService.open(chosen)),
    ]);
    [files, filesKey] = [latest, key];
    const services = statuses.flatMap(status =>
        files.filter(file => file.name === status.name).map(file => ({ file, status })));
    update(app, { login, services, problems, open: open ?? null });
    if (chosen) {
        await open?.refresh(chosen);
    }
}

async function readOrSayWhyNot() {
    try {
        // Twice, since a service that is deleted between two requests is no reason for alarm.
        await read().catch(error => error.status === 404 ? read() : Promise.reject(error));
        app.lost = null;
    } catch (error) {
        app.lost = { reason: api.messageOf(error), since: app.lost?.since ?? new Date() };
    }
    changed();
}

let reading = Promise.resolve();

/** Reads the server now, or as soon as the reading under way has ended. */
export function refresh() {
    reading = reading.then(readOrSayWhyNot);
    return reading;
}

export async function keepReading() {
    await refresh();
    setTimeout(keepReading, POLL_MILLIS);
}
