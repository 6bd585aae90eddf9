//! How much more memory the system lets this process take.

use std::fs::read_to_string;
use std::path::Path;

/// What bounds the memory of a process.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bound {
    AddressSpace,
    Data,
    Container,
    Machine,
}

impl Bound {
    pub(super) const ALL: [Self; 4] =
        [Self::AddressSpace, Self::Data, Self::Container, Self::Machine];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::AddressSpace => "the limit on address space (ulimit -v)",
            Self::Data => "the limit on data (ulimit -d)",
            Self::Container => "the container's limit",
            Self::Machine => "this machine",
        }
    }

    /// The bytes that are left, if there is such a bound. For the first two, finding that there is
    /// none reads no file.
    pub(super) fn headroom(self) -> Option<u64> {
        let used = |key| kibibytes("/proc/self/status", key).unwrap_or(0);
        let swap = || kibibytes("/proc/meminfo", "SwapFree:").unwrap_or(0);
        match self {
            Self::AddressSpace => Some(system::soft_limit(self)?.saturating_sub(used("VmSize:"))),
            Self::Data => Some(system::soft_limit(self)?.saturating_sub(used("VmData:"))),
            Self::Container => {
                let groups = read_to_string("/proc/self/cgroup").ok()?;
                in_control_groups(&groups, Path::new("/sys/fs/cgroup"), swap())
            }
            Self::Machine => {
                let total = kibibytes("/proc/meminfo", "MemTotal:")? + swap();
                Some(total.saturating_sub(used("RssAnon:")))
            }
        }
    }
}

pub(super) use system::freed_bytes;

/// The number after `key` at the start of a line of a file.
fn field(file: impl AsRef<Path>, key: &str) -> Option<u64> {
    let text = read_to_string(file).ok()?;
    text.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
}

fn kibibytes(file: &str, key: &str) -> Option<u64> {
    Some(field(file, key)? << 10)
}

/// The least headroom in the control groups that `groups` lists and in their ancestors, for
/// versions 1 and 2. Cached files do not count as used, since the kernel drops them first.
fn in_control_groups(groups: &str, mount: &Path, free_swap: u64) -> Option<u64> {
    let version_2 = |group: &Path| {
        let limit = field(group.join("memory.max"), "")?;
        let swap = field(group.join("memory.swap.max"), "").unwrap_or(u64::MAX).min(free_swap);
        let used = field(group.join("memory.stat"), "anon ").unwrap_or(0);
        Some(limit.saturating_add(swap).saturating_sub(used))
    };
    let version_1 = |group: &Path| {
        let limit = field(group.join("memory.limit_in_bytes"), "")?.saturating_add(free_swap);
        let with_swap = field(group.join("memory.memsw.limit_in_bytes"), "").unwrap_or(u64::MAX);
        let used = field(group.join("memory.stat"), "total_rss ").unwrap_or(0);
        Some(limit.min(with_swap).saturating_sub(used))
    };
    let least = |line: &str| {
        let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
        let ancestors = Path::new(path.trim_start_matches('/')).ancestors();
        if controllers.is_empty() {
            ancestors.filter_map(|group| version_2(&mount.join(group))).min()
        } else if controllers.split(',').any(|name| name == "memory") {
            ancestors.filter_map(|group| version_1(&mount.join("memory").join(group))).min()
        } else {
            None
        }
    };
    groups.lines().filter_map(least).min()
}

#[cfg(target_os = "linux")]
mod system {
    use super::Bound;

    #[allow(clippy::useless_conversion, reason = "a limit has 32 bits on some targets")]
    pub fn soft_limit(bound: Bound) -> Option<u64> {
        let resource = if bound == Bound::Data { libc::RLIMIT_DATA } else { libc::RLIMIT_AS };
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
        // SAFETY: the pointer is valid. A call that fails leaves the limit infinite.
        unsafe { libc::getrlimit(resource, &mut limit) };
        (limit.rlim_cur != libc::RLIM_INFINITY).then(|| limit.rlim_cur.into())
    }

    /// At most the bytes that the allocator keeps for reuse. The system counts them as used.
    pub fn freed_bytes() -> u64 {
        // SAFETY: the call has no precondition. Its count wraps at 2³², and so is never too high.
        #[cfg(target_env = "gnu")]
        return (unsafe { libc::mallinfo() }.fordblks as u32).into();
        #[cfg(not(target_env = "gnu"))]
        0
    }
}

/// No bound is known on other systems.
#[cfg(not(target_os = "linux"))]
mod system {
    pub fn soft_limit(_: super::Bound) -> Option<u64> {
        None
    }

    pub fn freed_bytes() -> u64 {
        0
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn the_tightest_control_group_decides() {
        let mount = std::env::temp_dir().join(format!("encircle-cgroup-{}", std::process::id()));
        for (file, text) in [
            ("pod/memory.max", "1000\n"),
            ("pod/memory.swap.max", "50\n"),
            ("pod/memory.stat", "anon_thp 7\nanon 300\nfile 600\n"),
            ("pod/job/memory.max", "max\n"),
            ("memory/memory.limit_in_bytes", "500\n"),
            ("memory/memory.stat", "rss 1\ntotal_rss 100\n"),
        ] {
            fs::create_dir_all(mount.join(file).parent().unwrap()).unwrap();
            fs::write(mount.join(file), text).unwrap();
        }
        assert_eq!(in_control_groups("0::/pod/job\n", &mount, 0), Some(700));
        assert_eq!(in_control_groups("0::/pod/job\n", &mount, 9999), Some(750));
        assert_eq!(in_control_groups("0::/\n", &mount, 0), None);
        // A container sees its own group at the root, whatever the host calls it.
        assert_eq!(in_control_groups("5:cpu:/pod\n4:memory:/docker/1f\n", &mount, 0), Some(400));
        fs::remove_dir_all(mount).unwrap();
    }
}
