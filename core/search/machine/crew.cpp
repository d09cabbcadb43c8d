#include "core/search/machine/crew.h"

#include <utility>

namespace tspcp {
namespace {

// The next job, or the end of this one, often comes sooner than a sleeping thread can be woken.
template <class Condition>
void linger_for(Condition condition) {
  // More looks burn processor time between jobs, and fewer send the thread to sleep too often.
  constexpr int kLooks = 300;
  for (int look = 0; look < kLooks && !condition(); ++look) std::this_thread::yield();
}

}  // namespace

void Crew::dismiss() {
  const std::scoped_lock lock(mutex_);
  dismissed_ = true;
  changed_.notify_all();
}

void Crew::take_items(int thread) {
  try {
    for (int item = next_item_++; item < items_; item = next_item_++) (*task_)(thread, item);
  } catch (...) {
    next_item_ = items_;
    const std::scoped_lock lock(mutex_);
    if (!failure_) failure_ = std::current_exception();
  }
}

void Crew::serve(int thread) {
  for (int seen = 0;;) {
    linger_for([&] { return job_ != seen; });
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return dismissed_ || job_ != seen; });
    if (dismissed_) return;
    seen = job_;
    if (task_ == nullptr || thread >= threads_) continue;
    ++busy_;
    lock.unlock();
    take_items(thread);
    lock.lock();
    --busy_;
    changed_.notify_all();
  }
}

void Crew::share_out(int threads, int items, const Task& task) {
  threads = std::min({threads, items, size_});
  if (threads <= 1) {
    for (int item = 0; item < items; ++item) task(0, item);
    return;
  }
  for (; started_ < threads; ++started_) team_.add([this, thread = started_] { serve(thread); });
  std::unique_lock lock(mutex_);
  task_ = &task;
  threads_ = threads;
  items_ = items;
  next_item_ = 0;
  ++job_;
  changed_.notify_all();
  lock.unlock();
  take_items(0);
  linger_for([this] { return busy_ == 0; });
  lock.lock();
  changed_.wait(lock, [this] { return busy_ == 0; });
  task_ = nullptr;
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

}  // namespace tspcp
