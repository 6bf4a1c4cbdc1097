import { html, nothing, repeat } from '../lit.js';
import { update } from '../model/changes.js';
import { cssOf } from '../wall/palette.js';
import { looksOf } from '../wall/scene.js';
import { count, notice, percent, portion, swatch, valueOf } from './parts.js';
import { matching } from './replicas.js';

/** @import { OpenService } from '../model/service.js' */

const MOST_CHOICES = 16;
const MOST_BARS = 12;

/** @param {OpenService} service */
function choices(service) {
    const lookOf = looksOf(service);
    const all = service.stored.file.replicas;
    const found = matching(service, all);
    const names = [...new Set([...found.slice(0, MOST_CHOICES).map(replica => replica.name), ...service.failed])];
    const highlight = (/** @type {string | null} */ highlighted) => () => update(service, { highlighted });
    return html`
        ${repeat(names, name => name, name => html`
            <button class="chip ${service.failed.has(name) ? 'out' : ''}" data-fail=${name}
                aria-label="Fail ${name} on paper" aria-pressed=${service.failed.has(name)}
                @click=${() => { service.highlighted = null; service.toggleFailure(name); }}
                @pointerenter=${highlight(name)} @pointerleave=${highlight(null)}>
                    ${swatch(lookOf(name))}${name}</button>`)}
        ${all.length > MOST_CHOICES ? html`
            <input type="search" placeholder="Find among ${all.length}" aria-label="Find a replica to fail"
                .value=${service.filter} @input=${(/** @type {Event} */ event) =>
        update(service, { filter: valueOf(event), page: 0 })}>` : nothing}`;
}

/** Each survivor's share before and after, those that gain most first. @param {OpenService} service */
function comparison(service) {
    if (!service.whatIf) {
        return nothing;
    }
    const { failed, plan } = service.whatIf;
    const before = service.plan.shares;
    const survivors = Object.entries(plan.shares).filter(([, after]) => after > 0)
        .map(([name, after]) => ({ name, after, before: before[name] ?? 0, fair: plan.targets[name] ?? 0 }));
    if (!survivors.length) {
        return notice('bad', 'No replica would be left to serve these clients.');
    }
    const gainers = survivors.filter(({ before, after }) => after > before + 1e-12).length;
    const shown = survivors.length <= MOST_BARS ? survivors
        : survivors.sort((a, b) => (b.after - b.before) - (a.after - a.before)).slice(0, MOST_BARS);
    const scale = Math.max(...shown.flatMap(({ before, after, fair }) => [before, after, fair])) * 1.04;
    const lookOf = looksOf(service);
    return html`
        <p id="outcome" role="status">
            <strong>${percent(failed.reduce((sum, name) => sum + (before[name] ?? 0), 0))} of clients</strong>
                would move
            to ${count(gainers, 'survivor')}, in a table of ${count(plan.rules.length, 'rule')}.
            ${shown.length < survivors.length ? `These ${shown.length} gain most.` : ''}
            <span class="key"><i class="before"></i>Before <i class="after"></i>After
                <i class="fair"></i>Fair share</span>
        </p>
        <ul class="survivors">${shown.map(({ name, before, after, fair }) => html`
            <li data-survivor=${name} .style=${cssOf(lookOf(name))}>
                <span class="name">${name}</span>
                <span class="bars" aria-hidden="true">
                    <span class="before" .style=${`width: ${portion(before, scale)}`}></span>
                    <span class="after" .style=${`width: ${portion(after, scale)}`}></span>
                    <span class="fair" .style=${`left: ${portion(fair, scale)}`}></span>
                </span>
                <span class="figures">${percent(before)} → <strong>${percent(after)}</strong></span>
            </li>`)}
        </ul>`;
}

/** Lets the operator fail replicas on paper. It only ever reads. @param {OpenService} service */
export const backupView = service => html`
    <div class="what-if">
        <div class="chips">
            <h3>What if these die?</h3>
            ${choices(service)}
            ${service.failed.size
        ? html`<button id="revive" class="link" @click=${() => service.fail([])}>Bring all back</button>`
        : html`<span class="muted">Click one. Nothing changes in the network.</span>`}
        </div>
        ${comparison(service)}
    </div>`;
