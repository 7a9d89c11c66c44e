# The system programs that the tests need. The tests start Redis, Dovecot and Chromium themselves.

SCRATCH=$(mktemp -d)
trap 'stop_postgresql; rm -rf "$SCRATCH"' EXIT

PACKAGES=(
    chromium-headless-shell dovecot-imapd fonts-dejavu-core gettext git libarchive13 make nginx-light openssl
    poppler-utils libreoffice-calc-nogui postgresql python3-venv redis-server
)

install_packages() {
    local package missing=() sudo=()
    for package in "${PACKAGES[@]}"; do
        [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}"
}

# PostgreSQL refuses to run as root.
postgresql() {
    local programs=(/usr/lib/postgresql/*/bin/"$1") as=()
    ((EUID != 0)) || as=(runuser -u postgres --)
    (cd "$SCRATCH" && "${as[@]}" "${programs[-1]}" "${@:2}")
}

# A throwaway server on a socket of its own, whatever else runs on the machine.
start_postgresql() {
    local home=$SCRATCH/postgresql
    chmod 711 "$SCRATCH"
    mkdir -m 700 "$home"
    ((EUID != 0)) || chown postgres "$home"
    postgresql initdb --pgdata "$home" --username wsem --auth trust --encoding UTF8 --locale C.UTF-8 --no-sync >/dev/null
    postgresql pg_ctl start --pgdata "$home" --wait --silent --log "$home/log" \
        --options "-c listen_addresses= -c unix_socket_directories=$home -c fsync=off"
    export DATABASE_URL="postgresql://wsem@/postgres?host=$home"
}

stop_postgresql() {
    if [[ -e $SCRATCH/postgresql/postmaster.pid ]]; then
        postgresql pg_ctl stop --pgdata "$SCRATCH/postgresql" --mode immediate --silent
    fi
}
