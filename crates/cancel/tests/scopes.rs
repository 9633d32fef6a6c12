//! Scopes nest, panics pass through them, and shared values survive them.

use std::sync::{Barrier, Mutex};

use cancel::{Cancellation, Cancelled, Lazy, Relay, checkpoint, lock, run_until};

#[test]
fn each_scope_catches_only_its_own_cancellation() {
    assert_eq!(run_until(|| false, || run_until(|| true, checkpoint)), Ok(Err(Cancelled)));
    assert_eq!(run_until(|| true, || run_until(|| false, checkpoint)), Err(Cancelled));
    assert_eq!(run_until(|| false, checkpoint), Ok(()));
}

#[test]
#[should_panic = "a fault"]
fn a_panic_is_no_cancellation() {
    let _ = run_until(|| true, || panic!("a fault"));
}

#[test]
fn a_half_built_cache_is_reset() {
    let cache = Mutex::new(vec![1]);
    let stopped = run_until(
        || true,
        || {
            let mut held = lock(&cache);
            held.push(2);
            checkpoint();
        },
    );
    assert_eq!((stopped, lock(&cache).len()), (Err(Cancelled), 0));
}

#[test]
fn a_thread_that_waits_for_another_can_be_cancelled() {
    let lazy = Lazy::default();
    let both = Barrier::new(2);
    let cancellation = Cancellation::new();
    cancellation.cancel();
    std::thread::scope(|scope| {
        scope.spawn(|| {
            lazy.get_or_init(|| {
                both.wait();
                both.wait();
                1
            })
        });
        both.wait();
        assert_eq!(cancellation.run(|| *lazy.get_or_init(|| 2)), Err(Cancelled));
        both.wait();
    });
    assert_eq!(lazy.get(), Some(&1));
}

#[test]
fn a_destructor_that_runs_during_a_cancellation_is_not_cancelled() {
    struct Tidy;
    impl Drop for Tidy {
        fn drop(&mut self) {
            checkpoint();
        }
    }
    let work = || {
        let _tidy = Tidy;
        checkpoint();
    };
    assert_eq!(run_until(|| true, work), Err(Cancelled));
}

#[test]
fn a_condition_may_pass_checkpoints_and_ask_for_what_the_work_is_building() {
    static LAZY: Lazy<u8> = Lazy::new();
    let asks = || {
        checkpoint();
        *LAZY.get_or_init(|| 1) != 1
    };
    let build = || {
        checkpoint();
        1
    };
    assert_eq!(run_until(asks, || *LAZY.get_or_init(build)), Ok(1));
}

#[test]
fn a_relayed_job_is_outside_the_scopes_of_the_thread_that_runs_it() {
    let relay = Relay::from_this_thread();
    assert_eq!(run_until(|| true, || relay.run(checkpoint)), Ok(()));
    assert_eq!(run_until(|| true, || (relay.run(checkpoint), checkpoint())), Err(Cancelled));
}
