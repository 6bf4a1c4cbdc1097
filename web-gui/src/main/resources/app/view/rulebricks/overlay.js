// The legacy ONOS GUI's topology overlay. It asks the socket what to draw. A selected replica's controls are the page
// itself, in a frame, so changes go through REST with its login, its preview and its check for stale data.
(function () {
    'use strict';

    const REQUEST = 'rulebricksOverlayRequest';
    const RESPONSE = 'rulebricksOverlayResponse';
    const PANEL = 'rulebricks-panel';
    const POLL_MILLIS = 2000;

    /**
     * @typedef {{devices: object[], hosts: object[], links: object[]}} Highlights
     * @typedef {{services: string[], service?: string, replica?: string | null, highlights: Highlights}} Answer
     */

    /**
     * @template {keyof HTMLElementTagNameMap} Tag
     * @param {Tag} tag @param {object} fields @param {(Node | string)[]} children
     */
    function element(tag, fields, ...children) {
        const made = document.createElement(tag);
        Object.assign(made, fields);
        made.append(...children);
        return made;
    }

    /** The panel's content: which service to show, the backup mode, and the selected replica. */
    class Controls {
        service = element('select', { ariaLabel: 'Service' });
        backup = element('input', { type: 'checkbox' });
        #hint = element('p', {});
        #slot = element('div', {});
        #framed = '';

        /** @param {HTMLElement} panel @param {() => void} onchange */
        constructor(panel, onchange) {
            panel.append(
                element('header', { onchange }, element('strong', {}, 'RuleBricks'), this.service,
                    element('label', {}, this.backup, 'Backup mode')),
                this.#hint, this.#slot);
        }

        /** @param {Answer} answer */
        show({ services, service, replica }) {
            if (services.join() !== [...this.service.options].map(option => option.value).join()) {
                this.service.replaceChildren(...services.map(name => new Option(name, name, false, name === service)));
            }
            this.#hint.textContent = !service ? 'There are no services yet.'
                : !replica ? 'Badges are shares in percent. Select a replica’s host (H shows the hosts).'
                    : this.backup.checked ? `If ${replica} dies, its clients go along the lit paths.` : '';
            this.#frame(service && replica ? `/onos/bricks/ui/#${new URLSearchParams({ service, replica })}` : '');
        }

        /** @param {string} src empty for no frame */
        #frame(src) {
            if (src !== this.#framed) {
                this.#framed = src;
                const frame = element('iframe', { src, title: 'The selected replica' });
                frame.onload = () => {
                    const body = /** @type {Document} */ (frame.contentDocument).body;
                    new ResizeObserver(() => frame.style.height = `${body.offsetHeight + 2}px`).observe(body);
                };
                this.#slot.replaceChildren(...src ? [frame] : []);
            }
        }
    }

    /** @param {any} overlays @param {any} socket @param {any} panels @param {any} rootScope ONOS's own services */
    function register(overlays, socket, panels, rootScope) {
        /** @type {Controls | null} */
        let controls = null;
        let host = '';
        let timer = 0;
        let drawn = '';

        function ask() {
            if (controls && socket.isConnected()) {
                socket.sendEvent(REQUEST, { service: controls.service.value, backup: controls.backup.checked, host });
            }
        }

        /** Badges blink when ONOS draws them again, so it is asked to only if need be. @param {Highlights} next */
        function draw(next) {
            const badges = document.querySelectorAll('#ov-topo .node .badge').length;
            if (JSON.stringify(next) !== drawn || badges !== next.devices.length + next.hosts.length) {
                drawn = JSON.stringify(next);
                overlays.showHighlights(next);
            }
        }

        /** @param {string} id */
        function select(id) {
            host = id;
            ask();
        }

        function start() {
            const panel = panels.createPanel(PANEL, { width: 360 });
            controls = new Controls(panel.el().node(), ask);
            panel.show();
            document.body.classList.add('rulebricks-overlay');
            timer = setInterval(ask, POLL_MILLIS);
            select('');
        }

        /** @returns {boolean} whether it was running */
        function stop() {
            const running = controls !== null;
            if (running) {
                controls = null;
                clearInterval(timer);
                panels.destroyPanel(PANEL);
                document.body.classList.remove('rulebricks-overlay');
            }
            return running;
        }

        socket.bindHandlers({
            [RESPONSE]: (/** @type {Answer} */ answer) => {
                if (controls) {
                    controls.show(answer);
                    draw(answer.highlights);
                }
            },
        });
        // ONOS does not deactivate an overlay when the operator leaves the topology.
        rootScope.$on('$routeChangeStart', stop);
        overlays.register({
            overlayId: 'rulebricks',
            glyphId: 'rulebricks',
            tooltip: 'RuleBricks overlay',
            activate: start,
            deactivate: () => stop() && draw({ devices: [], hosts: [], links: [] }),
            keyBindings: {
                V: { gid: 'rulebricks', tt: 'Backup mode', cb: () => controls?.backup.click() },
                _keyOrder: ['V'],
            },
            hooks: {
                single: (/** @type {{id: string}} */ details) => select(details.id),
                multi: () => select(''),
                empty: () => select(''),
            },
        });
    }

    angular.module('ovRulebricks')
        .run(['TopoOverlayService', 'WebSocketService', 'PanelService', '$rootScope', register]);
}());
