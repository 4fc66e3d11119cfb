#include "thermarover/core/lazy.hpp"

#include "thermarover/core/error.hpp"

#include <algorithm>

namespace thermarover {
namespace {

/// The cells that hold data which could be read again, in the order in which they came to hold it.
struct ForgettableCells {
    std::mutex mutex;
    std::vector<std::weak_ptr<LazyCell>> cells;
    std::shared_mutex inUse;

    static ForgettableCells& all() {
        static ForgettableCells cells;
        return cells;
    }
};

} // namespace

std::shared_ptr<const void> LazyCell::share() {
    const std::scoped_lock lock(mutex_);
    return shareLocked();
}

std::shared_ptr<const void> LazyCell::shareLocked() {
    if (kept_) {
        return kept_;
    }
    if (auto data = shared_.lock()) {
        return data;
    }
    std::exception_ptr firstError;
    std::string cause;
    for (const auto& storage : storages_) {
        try {
            auto data = storage->load();
            shared_ = data;
            return data;
        } catch (const InputError& error) {
            if (!firstError) {
                firstError = std::current_exception();
                cause = error.cause();
            }
        }
    }
    if (!damaged_) {
        damage_ = cause;
        damaged_ = true;
    }
    std::rethrow_exception(firstError);
}

const void* LazyCell::keep() {
    const std::scoped_lock lock(mutex_);
    kept_ = shareLocked();
    address_.store(kept_.get(), std::memory_order_release);
    enrol();
    return kept_.get();
}

void LazyCell::enrol() {
    if (enrolled_ || !kept_ || storages_.empty() || storages_.front()->bytes() == 0) {
        return;
    }
    enrolled_ = true;
    ForgettableCells& all = ForgettableCells::all();
    const std::scoped_lock lock(all.mutex);
    // A program that never forgets must not collect dead entries for ever.
    if (all.cells.size() == all.cells.capacity()) {
        std::erase_if(all.cells, [](const std::weak_ptr<LazyCell>& cell) { return cell.expired(); });
    }
    all.cells.push_back(weak_from_this());
}

std::vector<std::shared_ptr<const Storage>> LazyCell::storages() const {
    const std::scoped_lock lock(mutex_);
    return storages_;
}

void LazyCell::addStorage(std::shared_ptr<const Storage> storage) {
    const std::scoped_lock lock(mutex_);
    storages_.insert(storages_.begin(), std::move(storage));
    enrol();
}

std::string LazyCell::damage() const {
    const std::scoped_lock lock(mutex_);
    return damage_;
}

void LazyCell::setDamage(std::string damage) {
    const std::scoped_lock lock(mutex_);
    damage_ = std::move(damage);
    damaged_ = !damage_.empty();
}

void forgetIdleData(std::size_t bytesKept) {
    ForgettableCells& all = ForgettableCells::all();
    const std::unique_lock nobodyWorks(all.inUse, std::try_to_lock);
    if (!nobodyWorks) {
        return;
    }
    std::vector<std::weak_ptr<LazyCell>> cells;
    {
        const std::scoped_lock lock(all.mutex);
        cells.swap(all.cells);
    }
    std::size_t bytes = 0;
    std::vector<std::weak_ptr<LazyCell>> staying;
    for (auto entry = cells.rbegin(); entry != cells.rend(); ++entry) {
        const std::shared_ptr<LazyCell> cell = entry->lock();
        if (!cell) {
            continue;
        }
        const std::scoped_lock lock(cell->mutex_);
        bytes += cell->storages_.front()->bytes();
        // What is damaged on the disk could not be read again.
        if (bytes <= bytesKept || cell->kept_.use_count() > 1 || cell->damaged_) {
            staying.push_back(cell);
            continue;
        }
        cell->address_ = nullptr;
        cell->kept_.reset();
        cell->enrolled_ = false;
    }
    const std::scoped_lock lock(all.mutex);
    all.cells.insert(all.cells.begin(), staying.rbegin(), staying.rend());
}

DataInUse::DataInUse() : lock_(ForgettableCells::all().inUse) {}

} // namespace thermarover
