#pragma once

#include "gui/shell/manual.hpp"

#include <QWidget>

class QLineEdit;
class QListWidget;
class QTextBrowser;
class QToolButton;

namespace thermarover::gui {

/// The manual in a window of its own, beside which one can go on working. It needs no network.
class HelpWindow : public QWidget {
    Q_OBJECT

public:
    /// The one that belongs to a main window, which is made when it is first wanted.
    static HelpWindow& of(QWidget& window);

    /// Comes to the front, at the guide's heading for the first of `topics` that has one.
    void showTopic(const QStringList& topics);
    void showSearch();

private:
    explicit HelpWindow(QWidget* parent);

    void list();
    void follow(const QUrl& link);
    void go(const QString& link);
    void goBack();
    void display(const QString& link);
    void markSearchedWords();

    QString folder_;
    Manual manual_;
    QLineEdit* search_;
    QListWidget* list_;
    QToolButton* back_;
    QTextBrowser* page_;
    QStringList visited_; ///< The last is shown.
};

} // namespace thermarover::gui
