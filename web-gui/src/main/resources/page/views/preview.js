import { html, nothing } from '../lit.js';
import { mayEdit } from '../model/app.js';
import { icon, notice, percent, phrase } from './parts.js';

/**
 * @import { Draft } from '../model/draft.js'
 * @import { OpenService } from '../model/service.js'
 */

const MOST_WARNINGS = 2;

/** @param {Draft} draft */
function changes(draft) {
    if (draft.laying) {
        const { how, brick } = draft.laying;
        return html`<span class="chip">${phrase(how)} ${brick.prefix} for ${brick.replica}</span>`;
    }
    return [...draft.edits.values()].map(({ key, label }) => html`
        <span class="chip">${label}<button class="plain" aria-label="Undo: ${label}" ?disabled=${draft.applying}
            @click=${() => draft.unstage(key)}>${icon('bad')}</button></span>`);
}

/** @param {{before: Plan, after: Plan}} preview */
function cost({ before, after: { moved, rules, flowMods: { adds, replacements, removals, total } } }) {
    return html`
        <div><dt>Clients moved</dt><dd id="moved">${percent(moved)}</dd></div>
        <div><dt>Rules</dt><dd id="rules">${before.rules.length} → ${rules.length}</dd></div>
        <div title="${adds} added, ${replacements} replaced, ${removals} removed">
            <dt>Flow-mods</dt><dd id="flow-mods">${total}</dd>
        </div>`;
}

/**
 * What the changes that are not applied yet would cost, and the button that applies them.
 * @param {OpenService} service
 */
export function previewBar(service) {
    const { draft } = service;
    return !draft ? nothing : html`
        <section id="preview" aria-label="Changes that are not applied yet">
            ${notice('warn', draft.stale && html`
                <strong>${service.name} has changed since you began.</strong> Nothing was overwritten.
                <button id="rebase" class="link" @click=${() => service.rebase()}>Preview on the new version</button>`)}
            ${notice('bad', draft.error)}
            ${notice('idle', service.status.replicas.some(({ state, health }) => state === 'active' && health !== 'up')
        && 'Some replicas are not up. The preview is for the time when they are.')}
            ${draft.preview?.after.warnings.slice(0, MOST_WARNINGS).map(warning => notice('warn', warning))}
            <div class="row">
                <div class="chips">${changes(draft)}</div>
                <dl aria-live="polite" aria-busy=${draft.waiting}>${draft.preview && cost(draft.preview)}</dl>
                <span class="buttons">
                    <button id="discard" ?disabled=${draft.applying} @click=${() => service.discard()}>Discard</button>
                    <button id="apply" class="primary" ?disabled=${!draft.ready || !mayEdit()}
                        title="Ctrl+Enter" @click=${() => service.apply()}>Apply</button>
                </span>
            </div>
        </section>`;
}
