#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <shared_mutex>
#include <string>
#include <vector>

/// Bulky data that is read from the disk when it is first needed, and can be forgotten again.
namespace thermarover {

/// A place from which data can be read as often as it is needed.
class Storage {
public:
    virtual ~Storage() = default;

    /// Throws InputError if the data is missing or damaged.
    virtual std::shared_ptr<const void> load() const = 0;
    /// About how much memory is won by forgetting the data. Zero for data that is never to be forgotten.
    virtual std::size_t bytes() const = 0;
};

/// What all copies of a Lazy share. Safe to use from several threads.
class LazyCell : public std::enable_shared_from_this<LazyCell> {
public:
    LazyCell() = default;
    explicit LazyCell(std::shared_ptr<const void> data) : address_(data.get()), kept_(std::move(data)) {}

    const void* get() {
        if (const void* address = address_.load(std::memory_order_acquire)) {
            return address;
        }
        return keep();
    }
    std::shared_ptr<const void> share();
    bool isInMemory() const { return address_ != nullptr; }

    /// The latest first. The earlier ones serve if it has gone.
    std::vector<std::shared_ptr<const Storage>> storages() const;
    void addStorage(std::shared_ptr<const Storage> storage);

    /// Why the stored data cannot be read, in a few words. Empty if nothing is known against it.
    std::string damage() const;
    bool isDamaged() const { return damaged_; }
    void setDamage(std::string damage);

private:
    friend void forgetIdleData(std::size_t bytesKept);

    const void* keep();
    std::shared_ptr<const void> shareLocked();
    void enrol();

    mutable std::mutex mutex_;
    std::atomic<const void*> address_ = nullptr; ///< Of `kept_`.
    std::shared_ptr<const void> kept_;
    std::weak_ptr<const void> shared_;
    std::vector<std::shared_ptr<const Storage>> storages_;
    std::string damage_;
    std::atomic<bool> damaged_ = false;
    bool enrolled_ = false;
};

/// Like a shared pointer to constant data, which may still be on the disk. Using it throws InputError if that fails.
template <typename Data>
class Lazy {
public:
    Lazy() = default;
    Lazy(std::shared_ptr<const Data> data) { // NOLINT(google-explicit-constructor)
        if (data) {
            cell_ = std::make_shared<LazyCell>(std::move(data));
        }
    }
    explicit Lazy(std::shared_ptr<const Storage> storage) : cell_(std::make_shared<LazyCell>()) {
        cell_->addStorage(std::move(storage));
    }

    /// The data stays in memory until `forgetIdleData`, so the reference must not outlast the present job or event.
    const Data& operator*() const { return *static_cast<const Data*>(cell_->get()); }
    const Data* operator->() const { return &**this; }

    /// The data stays in memory for as long as the pointer is held, and need not stay longer. Null if there is none.
    std::shared_ptr<const Data> share() const {
        if (!cell_) {
            return nullptr;
        }
        return std::static_pointer_cast<const Data>(cell_->share());
    }

    /// False if there is none, or if it is known to be damaged.
    explicit operator bool() const { return cell_ && !cell_->isDamaged(); }
    /// Null if there is none.
    LazyCell* cell() const { return cell_.get(); }

    friend bool operator==(const Lazy&, const Lazy&) = default;

private:
    std::shared_ptr<LazyCell> cell_;
};

/// Forgets stored data that nobody shares, that which was read first going first, until no more than `bytesKept` are
/// left. Call it where its own thread holds no references to such data. It does nothing while a DataInUse exists.
void forgetIdleData(std::size_t bytesKept);

/// Held by work on other threads than the one that calls `forgetIdleData`.
class DataInUse {
public:
    DataInUse();

private:
    std::shared_lock<std::shared_mutex> lock_;
};

} // namespace thermarover
