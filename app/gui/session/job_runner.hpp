#pragma once

#include "thermarover/core/progress.hpp"

#include <QTimer>
#include <deque>
#include <mutex>
#include <thread>

namespace thermarover::gui {

/// Runs long work off the interface thread, one job after another.
class JobRunner : public QObject {
    Q_OBJECT

public:
    /// What to do with the result, back on the interface thread.
    using Finish = std::function<void()>;
    /// Runs on the worker thread, so it must own all that it reads.
    using Work = std::function<Finish(const Progress&)>;
    /// Runs on the interface thread when the job's turn has come, and takes the copies that the work needs.
    using Prepare = std::function<Work()>;

    JobRunner();

    void enqueue(const QString& title, Prepare prepare);

    /// Asks the running job to stop, and drops those that wait.
    void cancel();

    bool isBusy() const { return busy_; }

Q_SIGNALS:
    void busyChanged(bool busy);
    /// A job's work has ended. Taking its result may yet ask the user something.
    void worked();
    void progressed(const QString& text, double fraction);
    void failed(const std::exception_ptr& error);

private:
    void startNext();
    void conclude(const Finish& finish);
    void publishProgress();

    std::deque<std::pair<QString, Prepare>> waiting_;
    bool busy_ = false;
    QTimer ticker_;
    std::mutex mutex_; ///< Guards stage_ and fraction_.
    QString stage_;
    double fraction_ = 0;
    std::jthread worker_; ///< Last, so that it is stopped and joined before the rest goes.
};

} // namespace thermarover::gui
