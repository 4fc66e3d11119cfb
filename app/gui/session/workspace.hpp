#pragma once

#include "gui/session/session.hpp"

#include <QIcon>

class QWidget;

namespace thermarover::gui {

/// One of the window's ways of working. It fills the centre, the properties column and the strip below;
/// the window takes those widgets over.
class Workspace : public QObject {
    Q_OBJECT

public:
    struct Parts {
        QString title;
        QIcon icon;
        QWidget* centre = nullptr;
        QWidget* properties = nullptr;
        QWidget* details = nullptr;
    };

    const Parts& parts() const { return parts_; }

    /// The patterns, such as "*.pcd", of the files that it opens, and what to call them in a file dialog.
    virtual QStringList filePatterns() const { return {}; }
    virtual QString fileDescription() const { return {}; }

    /// Whether the content of a file whose name other workspaces take too shows it to be for this one.
    virtual bool recognises(const std::filesystem::path& /*file*/) const { return false; }

    /// Whether a folder that is no project is one of its files, as a ROS 2 bag is.
    virtual bool takesFolder(const std::filesystem::path& /*folder*/) const { return false; }
    /// Adds a file that fits those patterns to the project.
    virtual void openFile(const std::filesystem::path& /*file*/) {}

    /// As openFile, into a new project that takes the open one's place only if the file can be read.
    virtual void openFileAsNewProject(const std::filesystem::path& file) { openFile(file); }

    /// Whether the file may be of another building than the project's, so that the user should be asked where it goes.
    virtual bool mayBeAnotherBuilding(const std::filesystem::path& /*file*/) const { return false; }

    /// Whether this is where a selection is to be looked at.
    virtual bool shows(const Selection& selection) const = 0;

    /// Goes there if it is in this workspace, and says whether it is.
    virtual bool goTo(const Destination& /*destination*/) { return false; }

    /// Ends what must not outlive the open project. False if the user would rather go on with it.
    virtual bool finishWork() { return true; }

    /// Asks the user for files and opens them.
    void chooseFiles();

Q_SIGNALS:
    /// A file has been added to the project, so this workspace should come to the front.
    void fileOpened(const std::filesystem::path& file);

protected:
    void setParts(Parts parts) { parts_ = std::move(parts); }

private:
    Parts parts_;
};

} // namespace thermarover::gui
