#pragma once

namespace fishbone {

/// Makes a lack of memory end in a message even where it strikes in a destructor.
///
/// A process that passes a container's limit on memory is killed without a word. So under such a limit this
/// forks: the child returns to do the work, and the parent waits, says so if that happens, and ends as the
/// child did. Call it before any thread is started.
void watch_for_lack_of_memory();

}  // namespace fishbone
