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

    /// Asks, if there is anything. Says whether it is being opened.
    bool offer();
    /// Without waiting for the timer.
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
