import { changed } from './changes.js';

const prefersDark = matchMedia('(prefers-color-scheme: dark)');
// Only pages of this origin may frame this one, so the parent can be read.
const host = window.parent === window ? null : window.parent.document.body;

/** Whether the page is framed by the ONOS GUI, which then brings the masthead and sets the theme. */
export const embedded = host !== null;

export const appearance = { dark: false, patterns: false };

function settle() {
    const chosen = localStorage.getItem('rulebricks.dark');
    appearance.dark = host ? host.classList.contains('dark') : chosen ? chosen === 'true' : prefersDark.matches;
    appearance.patterns = localStorage.getItem('rulebricks.patterns') === 'true';
    document.documentElement.classList.toggle('dark', appearance.dark);
    changed();
}

/** @param {keyof typeof appearance} setting */
export function toggle(setting) {
    localStorage.setItem(`rulebricks.${setting}`, String(!appearance[setting]));
    settle();
}

export function followAppearance() {
    prefersDark.addEventListener('change', settle);
    if (host) {
        new MutationObserver(settle).observe(host, { attributeFilter: ['class'] });
    }
    settle();
}
