use crate::bench::*;

const MAKE_KEYS: &str = "for name in own other; do
    openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=test \
        -addext subjectAltName=IP:127.0.0.1 -out $name.pem -keyout $name.key
done";

/// There is no workspace, so no run gets as far as opening a port.
#[test]
fn an_address_beyond_loopback_needs_tls_or_the_proxy_flag() {
    let bench = Bench::new();
    bench.run(MAKE_KEYS).exits(0);
    let code = |status, flags: &str| bench.json(status, &format!("serve {flags}"))["error"]["code"].clone();
    for address in ["0.0.0.0:0", "[::]:0"] {
        bench.run(&format!("erasure serve --listen '{address}'")).exits(2).says("--behind-proxy");
        for flags in ["--behind-proxy", "--tls-certificate own.pem --tls-key own.key"] {
            assert_eq!(code(1, &format!("--listen '{address}' {flags}")), "no-workspace");
        }
    }
    assert_eq!(code(1, "--listen '[::1]:0'"), "no-workspace");
    assert_eq!(code(2, "--tls-certificate own.pem"), "usage");
    for (certificate, key) in [("own.pem", "other.key"), ("own.key", "own.key"), ("own.pem", "memory.db")] {
        assert_eq!(code(1, &format!("--tls-certificate {certificate} --tls-key {key}")), "tls");
    }
    bench.run("erasure serve --help").exits(0).says("[default: 127.0.0.1:8717]");
}

#[test]
fn with_tls_it_speaks_nothing_else() {
    let bench = Bench::ready("");
    bench.run(&format!("{MAKE_KEYS}; cat own.pem own.key | sed 's/$/\\r/' > both.pem")).exits(0);
    let (token, service) = (bench.token("chat", "guard"), bench.serve("--tls-certificate both.pem --tls-key both.pem"));
    assert!(service.url.starts_with("https://127.0.0.1:"));
    let curl = |flags: &str, url: &str| {
        bench
            .run(&format!(r#"curl -sS {flags} {url}/v1/guard -H 'Authorization: Bearer {token}' -d '{{"text": "a"}}'"#))
    };
    assert_eq!(curl("--cacert own.pem", &service.url).exits(0).json()["verdict"], "allow");
    curl("--cacert other.pem", &service.url).exits(60);
    let plain = curl("", &service.url.replace("https", "http"));
    assert!(plain.code != 0 && plain.out.is_empty(), "{plain:?}");

    let taken = service.url.trim_start_matches("https://");
    bench.run(&format!("erasure serve --listen {taken}")).exits(1).says("Choose another --listen");
    service.stop(&bench);
}
