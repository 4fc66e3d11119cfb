#pragma once

#include "thermarover/core/account.hpp"

#include <QTextBrowser>

namespace thermarover::gui {

/// Shows what was left out of some files, what was guessed and what was used, in that order.
class AccountView : public QTextBrowser {
    Q_OBJECT

public:
    AccountView();
    void showAccount(const Account& account);
};

} // namespace thermarover::gui
