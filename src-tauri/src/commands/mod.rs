//! All that the page can ask for. ui/src/api/commands.ts is the other end.

mod cases;
mod entry;
mod jobs;
mod stores;
mod workspace;

use tauri::ipc::Invoke;

pub fn all() -> impl Fn(Invoke) -> bool {
    tauri::generate_handler![
        entry::start,
        entry::create_workspace,
        entry::sign_in,
        entry::recover,
        entry::sign_out,
        entry::open_practice,
        entry::switch_operator,
        entry::reset_practice,
        jobs::progress,
        jobs::cancel,
        cases::queue,
        cases::case,
        cases::receive,
        cases::amend,
        cases::check_identity,
        cases::scan,
        cases::groups,
        cases::decide,
        cases::edit_spans,
        cases::plan,
        cases::submit,
        cases::approve,
        cases::send_back,
        cases::erase,
        cases::verify,
        cases::reclaim,
        cases::attest,
        cases::statement,
        cases::certify,
        cases::save_certificate,
        stores::stores,
        stores::test_store,
        stores::retest_store,
        stores::add_store,
        stores::change_store,
        stores::remove_store,
        stores::exclude,
        stores::include,
        stores::profiles,
        stores::add_profile,
        stores::remove_profile,
        workspace::operators,
        workspace::add_operator,
        workspace::set_role,
        workspace::set_disabled,
        workspace::reset_password,
        workspace::change_password,
        workspace::settings,
        workspace::save_settings,
        workspace::audit,
        workspace::verify_audit,
        workspace::default_stand_ins,
    ]
}
