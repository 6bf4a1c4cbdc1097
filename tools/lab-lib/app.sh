# shellcheck shell=bash
# Installing RuleBricks in the nodes.

APP=org.onosproject.rulebricks

# ONOS calls an app active even if its bundles did not resolve, and says so only in its log.
app_answers() {
    local failure
    failure=$(awk "/Application $APP has been installed/ { failure = \"\" }
        /Unable to perform operation on application $APP/ { getline failure } END { print failure }" "$(log_file "$1")")
    [[ -z $failure ]] || die "ONOS could not start the app: $failure"
    rest "$1" bricks/services --output /dev/null
}

await_app() {
    await 120 "the app to be active on $1" has_at_least 1 '"state":"ACTIVE"' "$1" "v1/applications/$APP"
    await 90 "the app to answer on $1. See tools/lab log" app_answers "$1"
}

install_app() {
    local node
    rest node1 'v1/applications?activate=true' --header 'Content-Type: application/octet-stream' \
        --data-binary "@$OAR" --output /dev/null || die "ONOS refused the .oar. See tools/lab log."
    for node in $(nodes); do
        await_app "$node"
    done
}

lab_reinstall() {
    local node
    case ${1:-} in
        '') build app ;;
        --no-build) need_built "$OAR" ;;
        *) die "reinstall has no option '$1'" ;;
    esac
    if [[ -d $STATE/node1/apps/$APP ]]; then
        rest node1 "v1/applications/$APP" --request DELETE || die "ONOS did not uninstall the app. See tools/lab log."
        for node in $(nodes); do
            await 120 "$node to uninstall the app" test ! -d "$STATE/$node/apps/$APP"
        done
    fi
    install_app
    say "The app is active."
}
