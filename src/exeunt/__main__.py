from exeunt._cli.main import main

main()
