// Every view is a lit-html template, which puts values into the page as text and never as markup.
export { html, nothing, render, svg } from './lib/lit-html/lit-html.js';
export { live } from './lib/lit-html/directives/live.js';
export { repeat } from './lib/lit-html/directives/repeat.js';
