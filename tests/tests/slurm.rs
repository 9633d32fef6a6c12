//! `docs/shards.sh` under a real Slurm of one node, which listens on loopback only.

#![cfg(unix)]

use std::fs;
use std::net::TcpListener;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use end_to_end::{coprime, root, run, shell};

/// Stops its process when dropped.
struct Daemon(Child);

impl Daemon {
    fn start(folder: &Path, command: &str) -> Self {
        let mut daemon = shell(&format!("exec /usr/sbin/{command}"));
        daemon.current_dir(folder).env("SLURM_CONF", folder.join("slurm.conf"));
        Self(daemon.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap())
    }
}

impl Drop for Daemon {
    fn drop(&mut self) {
        // A request to end, so that it stops its own helpers.
        Command::new("kill").arg(self.0.id().to_string()).status().unwrap();
        self.0.wait().unwrap();
    }
}

fn configuration(folder: &Path) -> String {
    let listeners = [(); 2].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
    let [controller, node] = listeners.map(|listener| listener.local_addr().unwrap().port());
    let user = run(Command::new("id").arg("-un"), b"").text();
    let (user, folder) = (user.trim(), folder.display());
    format!(
        "ClusterName=test\nSlurmctldHost=localhost(127.0.0.1)\n\
         CommunicationParameters=NoCtldInAddrAny,NoInAddrAny\n\
         SlurmctldPort={controller}\nSlurmdPort={node}\nSlurmUser={user}\nSlurmdUser={user}\n\
         AuthInfo=socket={folder}/munge.socket\n\
         StateSaveLocation={folder}\nSlurmdSpoolDir={folder}/spool\n\
         SlurmctldPidFile={folder}/controller.pid\nSlurmdPidFile={folder}/node.pid\n\
         SlurmctldLogFile={folder}/controller.log\nSlurmdLogFile={folder}/node.log\n\
         ProctrackType=proctrack/pgid\nTaskPlugin=task/none\nMpiDefault=none\n\
         SelectType=select/cons_res\nSelectTypeParameters=CR_CPU\nSlurmdParameters=config_overrides\n\
         SchedulerParameters=batch_sched_delay=0,sched_interval=1\n\
         NodeName=localhost NodeAddr=127.0.0.1 CPUs=4 RealMemory=1000\n\
         PartitionName=all Nodes=localhost Default=YES State=UP\n"
    )
}

#[test]
#[ignore = "needs Slurm and MUNGE"]
fn a_killed_array_task_is_named_and_its_rerun_completes_the_total() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("slurm.conf"), configuration(folder)).unwrap();
    fs::copy(root().join("docs/shards.sh"), folder.join("shards.sh")).unwrap();
    // Task 2 stalls after its work and before its shard gets its name, so that it can be killed there.
    let stalling = "#!/bin/sh\ncoprime \"$@\"\n\
                    if [ \"$SLURM_ARRAY_TASK_ID\" = 2 ]; then touch stalled; sleep 100; fi\n";
    fs::write(folder.join("stalling"), stalling).unwrap();
    fs::set_permissions(folder.join("stalling"), fs::Permissions::from_mode(0o700)).unwrap();
    let here = |script: &str| {
        run(shell(script).current_dir(folder).env("SLURM_CONF", folder.join("slurm.conf")), b"")
    };
    let wait_until = |condition: &str| {
        here(&format!("timeout 60 sh -c 'until {condition}; do sleep 0.2; done' || ! tail *.log"))
            .text()
    };

    here("/usr/sbin/mungekey --create --keyfile $PWD/munge.key").text();
    let _munge = Daemon::start(
        folder,
        "munged --foreground --force --socket $PWD/munge.socket --key-file $PWD/munge.key \
         --pid-file $PWD/munge.pid --seed-file $PWD/munge.seed",
    );
    wait_until("[ -S munge.socket ]");
    let _controller = Daemon::start(folder, "slurmctld -D");
    let _node = Daemon::start(folder, "slurmd -D -N localhost");
    wait_until("sinfo --noheader | grep -q idle");

    let submit = "--array=0-3 --time=0:05:00 shards.sh run run10 4 count 10 --max-period";
    let job = here(&format!("COPRIME=./stalling sbatch --parsable {submit}")).text();
    wait_until("[ -e stalled ]");
    here(&format!("scancel --signal=KILL --full {}_2", job.trim())).text();
    let is_idle = "[ -z \"$(squeue --noheader)\" ]";
    wait_until(is_idle);
    here("./shards.sh total run10").refused("1 of 4 shards are missing: 2");

    here(&format!("sbatch {submit}")).text();
    wait_until(is_idle);
    assert_eq!(here("./shards.sh total run10").text(), coprime("count 10 --max-period").text());
    assert_eq!(here("ls -A run10").text(), "job\nshard-0\nshard-1\nshard-2\nshard-3\n");
}
