#include "gui/session/job_runner.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/lazy.hpp"

namespace thermarover::gui {

JobRunner::JobRunner() {
    ticker_.setInterval(std::chrono::milliseconds(60));
    connect(&ticker_, &QTimer::timeout, this, &JobRunner::publishProgress);
}

void JobRunner::enqueue(const QString& title, Prepare prepare) {
    waiting_.emplace_back(title, std::move(prepare));
    if (!busy_) {
        busy_ = true;
        Q_EMIT busyChanged(true);
        startNext();
    }
}

void JobRunner::cancel() {
    waiting_.clear();
    worker_.request_stop();
}

void JobRunner::startNext() {
    if (waiting_.empty()) {
        ticker_.stop();
        busy_ = false;
        Q_EMIT busyChanged(false);
        return;
    }
    const auto [title, prepare] = std::move(waiting_.front());
    waiting_.pop_front();
    stage_ = title;
    fraction_ = 0;
    publishProgress();
    ticker_.start();
    worker_ = std::jthread([this, work = prepare()](const std::stop_token& stop) {
        const auto listen = [this](double fraction, std::string_view stage) {
            const std::scoped_lock lock(mutex_);
            fraction_ = fraction;
            if (!stage.empty()) {
                stage_ = toQt(stage);
            }
        };
        Finish finish;
        try {
            const DataInUse inUse;
            finish = work(Progress(listen, stop));
        } catch (...) {
            finish = [error = std::current_exception()] { std::rethrow_exception(error); };
        }
        QMetaObject::invokeMethod(
            this, [this, finish] { conclude(finish); }, Qt::QueuedConnection);
    });
}

void JobRunner::conclude(const Finish& finish) {
    worker_.join();
    ticker_.stop();
    Q_EMIT worked();
    try {
        finish();
    } catch (...) {
        Q_EMIT failed(std::current_exception());
    }
    startNext();
}

void JobRunner::publishProgress() {
    std::unique_lock lock(mutex_);
    const QString stage = stage_;
    const double fraction = fraction_;
    lock.unlock();
    Q_EMIT progressed(stage, fraction);
}

} // namespace thermarover::gui
