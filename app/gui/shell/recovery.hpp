#pragma once

#include "gui/session/session.hpp"

#include "thermarover/project/autosave.hpp"

#include <QTimer>
#include <thread>

class QWidget;

namespace thermarover::gui {

/// Keeps a copy of unsaved changes, in the background, and offers what a crash has left.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(Session& session, QWidget* window);
    ~Recovery() override;

    static std::filesystem::path root();

    /// Offers the changes that a crash has left, if there are any. Returns whether they are being opened.
    bool offer();
    /// Writes the copy without waiting for the timer.
    void keepNow();
    /// The user has saved the changes or given them up.
    void discard();

private:
    void follow();
    void open(const Autosave& found);

    Session& session_;
    QWidget* window_;
    QTimer timer_;
    std::optional<Autosave> autosave_;
    std::atomic<bool> writing_ = false;
    bool warned_ = false;
    std::jthread writer_;
};

} // namespace thermarover::gui
