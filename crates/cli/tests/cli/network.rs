use std::{
    net::{TcpListener, TcpStream},
    process::{Child, Command, Stdio},
    thread,
    time::Duration,
};

use crate::bench::{Bench, PERSON};

struct Redis(Child, u16);

impl Redis {
    fn start(bench: &Bench) -> Redis {
        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let mut command = Command::new("redis-server");
        command.args(["--bind", "127.0.0.1", "--save", "", "--port", &port.to_string()]).current_dir(bench.path("."));
        let redis = Redis(command.stdout(Stdio::null()).spawn().unwrap(), port);
        let is_up =
            |_| TcpStream::connect(("127.0.0.1", port)).map_err(|_| thread::sleep(Duration::from_millis(100))).is_ok();
        assert!((0..300).any(is_up));
        redis
    }
}

impl Drop for Redis {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

#[test]
fn promise_9_a_whole_case_connects_to_its_stores_and_nothing_else() {
    let bench = Bench::ready("--single-operator");
    let redis = Redis::start(&bench);
    let port = redis.1;
    bench.run(&format!("erasure store add cache redis://127.0.0.1:{port}")).exits(0);
    let flags = "--identity-checked session --mixed redact --possible keep --certificate c.pdf";
    let traced =
        format!("erasure forget {PERSON} {flags} && erasure demo --out demo && erasure certificate verify c.pdf");
    bench.write("case.sh", traced);
    bench.run("strace -f -qq -e trace=connect,sendto,sendmsg,sendmmsg -o calls bash case.sh").exits(0);
    let calls = String::from_utf8_lossy(&bench.read("calls")).into_owned();
    let addressed: Vec<&str> = calls.lines().filter(|call| call.contains("AF_INET")).collect();
    assert!(!addressed.is_empty());
    let store = format!("sin_port=htons({port}), sin_addr=inet_addr(\"127.0.0.1\")");
    assert!(addressed.iter().all(|call| call.contains(&store)), "{addressed:?}");
}

#[test]
fn redis_loses_the_persons_keys_and_their_field_of_a_shared_hash() {
    let bench = Bench::ready("--single-operator");
    let redis = Redis::start(&bench);
    let ask = |command: &str| bench.run(&format!("redis-cli -p {} {command}", redis.1)).exits(0).out;
    ask("MSET user:k-5:diet vegan user:k-50:diet any");
    ask("HSET themes k-5 'Ingrid Vasquez likes dark' k-50 light");
    bench.run(&format!("erasure store add cache redis://127.0.0.1:{}", redis.1)).exits(0);
    bench.forget(0, "--mixed redact --possible keep");
    assert_eq!(ask("KEYS 'user:*'"), "user:k-50:diet\n");
    assert_eq!(ask("HGETALL themes"), "k-50\nlight\n");
}
